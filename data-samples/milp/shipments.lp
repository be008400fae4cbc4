\ Partial shipments: a customer gets at least 60 % of each order, or nothing.
Maximize
 revenue:
 + 44 served1 + 0.9 ship1_1 + 0.5 ship1_3 + 0.2 ship1_6
 + 15 served2 + 0.5 ship2_1 + 1.0 ship2_3 + 1.1 ship2_4
 + 20 served3 + 0.4 ship3_1 + 1.5 ship3_2 + 0.8 ship3_4
 + 15 served4 + 0.4 ship4_1 + 1.5 ship4_2 + 0.5 ship4_4
 + 54 served5 + 0.7 ship5_2 + 1.0 ship5_5 + 1.2 ship5_6
 + 45 served6 + 0.8 ship6_2 + 0.2 ship6_5 + 0.8 ship6_6
 + 15 served7 + 0.6 ship7_1 + 1.1 ship7_2 + 0.2 ship7_3
 + 43 served8 + 0.7 ship8_1 + 0.6 ship8_3 + 1.3 ship8_6
 + 25 served9 + 0.4 ship9_2 + 0.6 ship9_4 + 1.3 ship9_5
 + 27 served10 + 0.8 ship10_1 + 1.5 ship10_4 + 0.9 ship10_6
 + 7 served11 + 1.4 ship11_2 + 1.5 ship11_5 + 0.7 ship11_6
 + 37 served12 + 0.9 ship12_3 + 1.1 ship12_5 + 1.4 ship12_6
 + 56 served13 + 0.3 ship13_1 + 0.7 ship13_3 + 1.1 ship13_6
 + 28 served14 + 1.3 ship14_2 + 0.3 ship14_3 + 1.2 ship14_5
 + 25 served15 + 0.4 ship15_1 + 1.3 ship15_2 + 0.9 ship15_3
 + 15 served16 + 1.0 ship16_1 + 0.8 ship16_5 + 0.5 ship16_6
 + 52 served17 + 1.2 ship17_3 + 0.4 ship17_5 + 1.2 ship17_6
 + 7 served18 + 1.3 ship18_2 + 0.4 ship18_3 + 1.4 ship18_4
 + 31 served19 + 0.4 ship19_1 + 1.5 ship19_2 + 0.6 ship19_4
 + 14 served20 + 0.9 ship20_2 + 1.3 ship20_4 + 0.7 ship20_5
 + 35 served21 + 0.4 ship21_3 + 0.8 ship21_4 + 1.0 ship21_6
 + 16 served22 + 0.3 ship22_3 + 0.6 ship22_4 + 1.4 ship22_6
 + 40 served23 + 1.4 ship23_1 + 0.7 ship23_3 + 1.1 ship23_5
 + 47 served24 + 1.3 ship24_1 + 0.6 ship24_3 + 0.9 ship24_5
 + 21 served25 + 0.4 ship25_3 + 1.5 ship25_5 + 0.9 ship25_6
 + 40 served26 + 0.6 ship26_3 + 1.0 ship26_5 + 1.2 ship26_6
 + 56 served27 + 0.7 ship27_3 + 1.5 ship27_5 + 0.7 ship27_6
 + 58 served28 + 1.0 ship28_2 + 1.0 ship28_3 + 0.5 ship28_4
 + 58 served29 + 0.3 ship29_3 + 1.2 ship29_4 + 0.8 ship29_6
 + 15 served30 + 1.1 ship30_4 + 1.4 ship30_5 + 1.2 ship30_6
 + 22 served31 + 1.1 ship31_1 + 1.1 ship31_2 + 0.4 ship31_6
 + 19 served32 + 0.5 ship32_1 + 0.2 ship32_2 + 0.4 ship32_6
 + 12 served33 + 1.0 ship33_2 + 0.8 ship33_3 + 0.7 ship33_4
 + 29 served34 + 0.5 ship34_1 + 1.3 ship34_5 + 0.7 ship34_6
 + 5 served35 + 0.8 ship35_3 + 0.3 ship35_4 + 1.5 ship35_6
 + 40 served36 + 0.6 ship36_1 + 1.0 ship36_3 + 1.1 ship36_6
 + 23 served37 + 1.5 ship37_2 + 1.2 ship37_3 + 0.7 ship37_4
 + 34 served38 + 0.9 ship38_2 + 0.4 ship38_4 + 0.3 ship38_6
 + 27 served39 + 0.7 ship39_1 + 1.1 ship39_4 + 0.4 ship39_6
 + 25 served40 + 0.8 ship40_4 + 0.9 ship40_5 + 0.9 ship40_6
Subject To
 stock1: ship1_1 + ship2_1 + ship3_1 + ship4_1 + ship7_1 + ship8_1 + ship10_1 + ship13_1
    + ship15_1 + ship16_1 + ship19_1 + ship23_1 + ship24_1 + ship31_1 + ship32_1 + ship34_1
    + ship36_1 + ship39_1 <= 304
 stock2: ship3_2 + ship4_2 + ship5_2 + ship6_2 + ship7_2 + ship9_2 + ship11_2 + ship14_2
    + ship15_2 + ship18_2 + ship19_2 + ship20_2 + ship28_2 + ship31_2 + ship32_2 + ship33_2
    + ship37_2 + ship38_2 <= 320
 stock3: ship1_3 + ship2_3 + ship7_3 + ship8_3 + ship12_3 + ship13_3 + ship14_3 + ship15_3
    + ship17_3 + ship18_3 + ship21_3 + ship22_3 + ship23_3 + ship24_3 + ship25_3 + ship26_3
    + ship27_3 + ship28_3 + ship29_3 + ship33_3 + ship35_3 + ship36_3 + ship37_3 <= 458
 stock4: ship2_4 + ship3_4 + ship4_4 + ship9_4 + ship10_4 + ship18_4 + ship19_4 + ship20_4
    + ship21_4 + ship22_4 + ship28_4 + ship29_4 + ship30_4 + ship33_4 + ship35_4 + ship37_4
    + ship38_4 + ship39_4 + ship40_4 <= 308
 stock5: ship5_5 + ship6_5 + ship9_5 + ship11_5 + ship12_5 + ship14_5 + ship16_5 + ship17_5
    + ship20_5 + ship23_5 + ship24_5 + ship25_5 + ship26_5 + ship27_5 + ship30_5 + ship34_5
    + ship40_5 <= 302
 stock6: ship1_6 + ship5_6 + ship6_6 + ship8_6 + ship10_6 + ship11_6 + ship12_6 + ship13_6
    + ship16_6 + ship17_6 + ship21_6 + ship22_6 + ship25_6 + ship26_6 + ship27_6 + ship29_6
    + ship30_6 + ship31_6 + ship32_6 + ship34_6 + ship35_6 + ship36_6 + ship38_6 + ship39_6
    + ship40_6 <= 496
 most1_1: ship1_1 - 75 served1 <= 0
 least1_1: ship1_1 - 45 served1 >= 0
 most1_3: ship1_3 - 70 served1 <= 0
 least1_3: ship1_3 - 42 served1 >= 0
 most1_6: ship1_6 - 60 served1 <= 0
 least1_6: ship1_6 - 36 served1 >= 0
 most2_1: ship2_1 - 75 served2 <= 0
 least2_1: ship2_1 - 45 served2 >= 0
 most2_3: ship2_3 - 40 served2 <= 0
 least2_3: ship2_3 - 24 served2 >= 0
 most2_4: ship2_4 - 15 served2 <= 0
 least2_4: ship2_4 - 9 served2 >= 0
 most3_1: ship3_1 - 30 served3 <= 0
 least3_1: ship3_1 - 18 served3 >= 0
 most3_2: ship3_2 - 80 served3 <= 0
 least3_2: ship3_2 - 48 served3 >= 0
 most3_4: ship3_4 - 70 served3 <= 0
 least3_4: ship3_4 - 42 served3 >= 0
 most4_1: ship4_1 - 20 served4 <= 0
 least4_1: ship4_1 - 12 served4 >= 0
 most4_2: ship4_2 - 10 served4 <= 0
 least4_2: ship4_2 - 6 served4 >= 0
 most4_4: ship4_4 - 10 served4 <= 0
 least4_4: ship4_4 - 6 served4 >= 0
 most5_2: ship5_2 - 30 served5 <= 0
 least5_2: ship5_2 - 18 served5 >= 0
 most5_5: ship5_5 - 25 served5 <= 0
 least5_5: ship5_5 - 15 served5 >= 0
 most5_6: ship5_6 - 80 served5 <= 0
 least5_6: ship5_6 - 48 served5 >= 0
 most6_2: ship6_2 - 80 served6 <= 0
 least6_2: ship6_2 - 48 served6 >= 0
 most6_5: ship6_5 - 30 served6 <= 0
 least6_5: ship6_5 - 18 served6 >= 0
 most6_6: ship6_6 - 35 served6 <= 0
 least6_6: ship6_6 - 21 served6 >= 0
 most7_1: ship7_1 - 35 served7 <= 0
 least7_1: ship7_1 - 21 served7 >= 0
 most7_2: ship7_2 - 75 served7 <= 0
 least7_2: ship7_2 - 45 served7 >= 0
 most7_3: ship7_3 - 55 served7 <= 0
 least7_3: ship7_3 - 33 served7 >= 0
 most8_1: ship8_1 - 30 served8 <= 0
 least8_1: ship8_1 - 18 served8 >= 0
 most8_3: ship8_3 - 75 served8 <= 0
 least8_3: ship8_3 - 45 served8 >= 0
 most8_6: ship8_6 - 45 served8 <= 0
 least8_6: ship8_6 - 27 served8 >= 0
 most9_2: ship9_2 - 65 served9 <= 0
 least9_2: ship9_2 - 39 served9 >= 0
 most9_4: ship9_4 - 10 served9 <= 0
 least9_4: ship9_4 - 6 served9 >= 0
 most9_5: ship9_5 - 10 served9 <= 0
 least9_5: ship9_5 - 6 served9 >= 0
 most10_1: ship10_1 - 35 served10 <= 0
 least10_1: ship10_1 - 21 served10 >= 0
 most10_4: ship10_4 - 55 served10 <= 0
 least10_4: ship10_4 - 33 served10 >= 0
 most10_6: ship10_6 - 10 served10 <= 0
 least10_6: ship10_6 - 6 served10 >= 0
 most11_2: ship11_2 - 15 served11 <= 0
 least11_2: ship11_2 - 9 served11 >= 0
 most11_5: ship11_5 - 25 served11 <= 0
 least11_5: ship11_5 - 15 served11 >= 0
 most11_6: ship11_6 - 45 served11 <= 0
 least11_6: ship11_6 - 27 served11 >= 0
 most12_3: ship12_3 - 70 served12 <= 0
 least12_3: ship12_3 - 42 served12 >= 0
 most12_5: ship12_5 - 15 served12 <= 0
 least12_5: ship12_5 - 9 served12 >= 0
 most12_6: ship12_6 - 65 served12 <= 0
 least12_6: ship12_6 - 39 served12 >= 0
 most13_1: ship13_1 - 40 served13 <= 0
 least13_1: ship13_1 - 24 served13 >= 0
 most13_3: ship13_3 - 25 served13 <= 0
 least13_3: ship13_3 - 15 served13 >= 0
 most13_6: ship13_6 - 50 served13 <= 0
 least13_6: ship13_6 - 30 served13 >= 0
 most14_2: ship14_2 - 80 served14 <= 0
 least14_2: ship14_2 - 48 served14 >= 0
 most14_3: ship14_3 - 50 served14 <= 0
 least14_3: ship14_3 - 30 served14 >= 0
 most14_5: ship14_5 - 30 served14 <= 0
 least14_5: ship14_5 - 18 served14 >= 0
 most15_1: ship15_1 - 60 served15 <= 0
 least15_1: ship15_1 - 36 served15 >= 0
 most15_2: ship15_2 - 65 served15 <= 0
 least15_2: ship15_2 - 39 served15 >= 0
 most15_3: ship15_3 - 30 served15 <= 0
 least15_3: ship15_3 - 18 served15 >= 0
 most16_1: ship16_1 - 55 served16 <= 0
 least16_1: ship16_1 - 33 served16 >= 0
 most16_5: ship16_5 - 80 served16 <= 0
 least16_5: ship16_5 - 48 served16 >= 0
 most16_6: ship16_6 - 10 served16 <= 0
 least16_6: ship16_6 - 6 served16 >= 0
 most17_3: ship17_3 - 45 served17 <= 0
 least17_3: ship17_3 - 27 served17 >= 0
 most17_5: ship17_5 - 40 served17 <= 0
 least17_5: ship17_5 - 24 served17 >= 0
 most17_6: ship17_6 - 10 served17 <= 0
 least17_6: ship17_6 - 6 served17 >= 0
 most18_2: ship18_2 - 20 served18 <= 0
 least18_2: ship18_2 - 12 served18 >= 0
 most18_3: ship18_3 - 55 served18 <= 0
 least18_3: ship18_3 - 33 served18 >= 0
 most18_4: ship18_4 - 60 served18 <= 0
 least18_4: ship18_4 - 36 served18 >= 0
 most19_1: ship19_1 - 35 served19 <= 0
 least19_1: ship19_1 - 21 served19 >= 0
 most19_2: ship19_2 - 10 served19 <= 0
 least19_2: ship19_2 - 6 served19 >= 0
 most19_4: ship19_4 - 40 served19 <= 0
 least19_4: ship19_4 - 24 served19 >= 0
 most20_2: ship20_2 - 50 served20 <= 0
 least20_2: ship20_2 - 30 served20 >= 0
 most20_4: ship20_4 - 45 served20 <= 0
 least20_4: ship20_4 - 27 served20 >= 0
 most20_5: ship20_5 - 65 served20 <= 0
 least20_5: ship20_5 - 39 served20 >= 0
 most21_3: ship21_3 - 40 served21 <= 0
 least21_3: ship21_3 - 24 served21 >= 0
 most21_4: ship21_4 - 15 served21 <= 0
 least21_4: ship21_4 - 9 served21 >= 0
 most21_6: ship21_6 - 75 served21 <= 0
 least21_6: ship21_6 - 45 served21 >= 0
 most22_3: ship22_3 - 20 served22 <= 0
 least22_3: ship22_3 - 12 served22 >= 0
 most22_4: ship22_4 - 45 served22 <= 0
 least22_4: ship22_4 - 27 served22 >= 0
 most22_6: ship22_6 - 50 served22 <= 0
 least22_6: ship22_6 - 30 served22 >= 0
 most23_1: ship23_1 - 70 served23 <= 0
 least23_1: ship23_1 - 42 served23 >= 0
 most23_3: ship23_3 - 70 served23 <= 0
 least23_3: ship23_3 - 42 served23 >= 0
 most23_5: ship23_5 - 65 served23 <= 0
 least23_5: ship23_5 - 39 served23 >= 0
 most24_1: ship24_1 - 50 served24 <= 0
 least24_1: ship24_1 - 30 served24 >= 0
 most24_3: ship24_3 - 60 served24 <= 0
 least24_3: ship24_3 - 36 served24 >= 0
 most24_5: ship24_5 - 75 served24 <= 0
 least24_5: ship24_5 - 45 served24 >= 0
 most25_3: ship25_3 - 60 served25 <= 0
 least25_3: ship25_3 - 36 served25 >= 0
 most25_5: ship25_5 - 55 served25 <= 0
 least25_5: ship25_5 - 33 served25 >= 0
 most25_6: ship25_6 - 10 served25 <= 0
 least25_6: ship25_6 - 6 served25 >= 0
 most26_3: ship26_3 - 45 served26 <= 0
 least26_3: ship26_3 - 27 served26 >= 0
 most26_5: ship26_5 - 75 served26 <= 0
 least26_5: ship26_5 - 45 served26 >= 0
 most26_6: ship26_6 - 60 served26 <= 0
 least26_6: ship26_6 - 36 served26 >= 0
 most27_3: ship27_3 - 60 served27 <= 0
 least27_3: ship27_3 - 36 served27 >= 0
 most27_5: ship27_5 - 65 served27 <= 0
 least27_5: ship27_5 - 39 served27 >= 0
 most27_6: ship27_6 - 40 served27 <= 0
 least27_6: ship27_6 - 24 served27 >= 0
 most28_2: ship28_2 - 35 served28 <= 0
 least28_2: ship28_2 - 21 served28 >= 0
 most28_3: ship28_3 - 20 served28 <= 0
 least28_3: ship28_3 - 12 served28 >= 0
 most28_4: ship28_4 - 20 served28 <= 0
 least28_4: ship28_4 - 12 served28 >= 0
 most29_3: ship29_3 - 65 served29 <= 0
 least29_3: ship29_3 - 39 served29 >= 0
 most29_4: ship29_4 - 65 served29 <= 0
 least29_4: ship29_4 - 39 served29 >= 0
 most29_6: ship29_6 - 65 served29 <= 0
 least29_6: ship29_6 - 39 served29 >= 0
 most30_4: ship30_4 - 30 served30 <= 0
 least30_4: ship30_4 - 18 served30 >= 0
 most30_5: ship30_5 - 50 served30 <= 0
 least30_5: ship30_5 - 30 served30 >= 0
 most30_6: ship30_6 - 75 served30 <= 0
 least30_6: ship30_6 - 45 served30 >= 0
 most31_1: ship31_1 - 20 served31 <= 0
 least31_1: ship31_1 - 12 served31 >= 0
 most31_2: ship31_2 - 45 served31 <= 0
 least31_2: ship31_2 - 27 served31 >= 0
 most31_6: ship31_6 - 60 served31 <= 0
 least31_6: ship31_6 - 36 served31 >= 0
 most32_1: ship32_1 - 45 served32 <= 0
 least32_1: ship32_1 - 27 served32 >= 0
 most32_2: ship32_2 - 20 served32 <= 0
 least32_2: ship32_2 - 12 served32 >= 0
 most32_6: ship32_6 - 80 served32 <= 0
 least32_6: ship32_6 - 48 served32 >= 0
 most33_2: ship33_2 - 25 served33 <= 0
 least33_2: ship33_2 - 15 served33 >= 0
 most33_3: ship33_3 - 10 served33 <= 0
 least33_3: ship33_3 - 6 served33 >= 0
 most33_4: ship33_4 - 45 served33 <= 0
 least33_4: ship33_4 - 27 served33 >= 0
 most34_1: ship34_1 - 55 served34 <= 0
 least34_1: ship34_1 - 33 served34 >= 0
 most34_5: ship34_5 - 25 served34 <= 0
 least34_5: ship34_5 - 15 served34 >= 0
 most34_6: ship34_6 - 80 served34 <= 0
 least34_6: ship34_6 - 48 served34 >= 0
 most35_3: ship35_3 - 75 served35 <= 0
 least35_3: ship35_3 - 45 served35 >= 0
 most35_4: ship35_4 - 75 served35 <= 0
 least35_4: ship35_4 - 45 served35 >= 0
 most35_6: ship35_6 - 65 served35 <= 0
 least35_6: ship35_6 - 39 served35 >= 0
 most36_1: ship36_1 - 15 served36 <= 0
 least36_1: ship36_1 - 9 served36 >= 0
 most36_3: ship36_3 - 50 served36 <= 0
 least36_3: ship36_3 - 30 served36 >= 0
 most36_6: ship36_6 - 35 served36 <= 0
 least36_6: ship36_6 - 21 served36 >= 0
 most37_2: ship37_2 - 40 served37 <= 0
 least37_2: ship37_2 - 24 served37 >= 0
 most37_3: ship37_3 - 55 served37 <= 0
 least37_3: ship37_3 - 33 served37 >= 0
 most37_4: ship37_4 - 50 served37 <= 0
 least37_4: ship37_4 - 30 served37 >= 0
 most38_2: ship38_2 - 55 served38 <= 0
 least38_2: ship38_2 - 33 served38 >= 0
 most38_4: ship38_4 - 25 served38 <= 0
 least38_4: ship38_4 - 15 served38 >= 0
 most38_6: ship38_6 - 55 served38 <= 0
 least38_6: ship38_6 - 33 served38 >= 0
 most39_1: ship39_1 - 15 served39 <= 0
 least39_1: ship39_1 - 9 served39 >= 0
 most39_4: ship39_4 - 55 served39 <= 0
 least39_4: ship39_4 - 33 served39 >= 0
 most39_6: ship39_6 - 50 served39 <= 0
 least39_6: ship39_6 - 30 served39 >= 0
 most40_4: ship40_4 - 40 served40 <= 0
 least40_4: ship40_4 - 24 served40 >= 0
 most40_5: ship40_5 - 25 served40 <= 0
 least40_5: ship40_5 - 15 served40 >= 0
 most40_6: ship40_6 - 30 served40 <= 0
 least40_6: ship40_6 - 18 served40 >= 0
Binaries
 served1 served2 served3 served4 served5 served6 served7 served8
    served9 served10 served11 served12 served13 served14 served15 served16
    served17 served18 served19 served20 served21 served22 served23 served24
    served25 served26 served27 served28 served29 served30 served31 served32
    served33 served34 served35 served36 served37 served38 served39 served40
End
