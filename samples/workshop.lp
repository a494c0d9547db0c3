\ A week's plan for a workshop. The optimum is 4313.
Maximize
 profit: 45 chairs + 160 tables + 95 shelves - 28 overtime - 300 rent_saw
Subject To
 wood: 2 chairs + 9 tables + 6 shelves <= 300
 hours: 1.5 chairs + 4 tables + 2 shelves - overtime <= 110
 seats: chairs - 4 tables >= 0
 saw: shelves - 30 rent_saw <= 0
Bounds
 overtime <= 12.5
 chairs <= 60
Generals
 chairs tables shelves
Binaries
 rent_saw
End
