Maximize
 x + y
Subject To
 gap: x - y <= 2
End
