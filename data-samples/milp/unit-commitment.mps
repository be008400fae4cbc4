NAME unit-commitment
ROWS
 N cost
 E demand1
 E demand2
 E demand3
 E demand4
 E demand5
 E demand6
 L g01_max1
 G g01_min1
 G g01_up1
 L g01_max2
 G g01_min2
 G g01_up2
 L g01_max3
 G g01_min3
 G g01_up3
 L g01_max4
 G g01_min4
 G g01_up4
 L g01_max5
 G g01_min5
 G g01_up5
 L g01_max6
 G g01_min6
 G g01_up6
 L g02_max1
 G g02_min1
 G g02_up1
 L g02_max2
 G g02_min2
 G g02_up2
 L g02_max3
 G g02_min3
 G g02_up3
 L g02_max4
 G g02_min4
 G g02_up4
 L g02_max5
 G g02_min5
 G g02_up5
 L g02_max6
 G g02_min6
 G g02_up6
 L g03_max1
 G g03_min1
 G g03_up1
 L g03_max2
 G g03_min2
 G g03_up2
 L g03_max3
 G g03_min3
 G g03_up3
 L g03_max4
 G g03_min4
 G g03_up4
 L g03_max5
 G g03_min5
 G g03_up5
 L g03_max6
 G g03_min6
 G g03_up6
 L g04_max1
 G g04_min1
 G g04_up1
 L g04_max2
 G g04_min2
 G g04_up2
 L g04_max3
 G g04_min3
 G g04_up3
 L g04_max4
 G g04_min4
 G g04_up4
 L g04_max5
 G g04_min5
 G g04_up5
 L g04_max6
 G g04_min6
 G g04_up6
 L g05_max1
 G g05_min1
 G g05_up1
 L g05_max2
 G g05_min2
 G g05_up2
 L g05_max3
 G g05_min3
 G g05_up3
 L g05_max4
 G g05_min4
 G g05_up4
 L g05_max5
 G g05_min5
 G g05_up5
 L g05_max6
 G g05_min6
 G g05_up6
 L g06_max1
 G g06_min1
 G g06_up1
 L g06_max2
 G g06_min2
 G g06_up2
 L g06_max3
 G g06_min3
 G g06_up3
 L g06_max4
 G g06_min4
 G g06_up4
 L g06_max5
 G g06_min5
 G g06_up5
 L g06_max6
 G g06_min6
 G g06_up6
 L g07_max1
 G g07_min1
 G g07_up1
 L g07_max2
 G g07_min2
 G g07_up2
 L g07_max3
 G g07_min3
 G g07_up3
 L g07_max4
 G g07_min4
 G g07_up4
 L g07_max5
 G g07_min5
 G g07_up5
 L g07_max6
 G g07_min6
 G g07_up6
 L g08_max1
 G g08_min1
 G g08_up1
 L g08_max2
 G g08_min2
 G g08_up2
 L g08_max3
 G g08_min3
 G g08_up3
 L g08_max4
 G g08_min4
 G g08_up4
 L g08_max5
 G g08_min5
 G g08_up5
 L g08_max6
 G g08_min6
 G g08_up6
 L g09_max1
 G g09_min1
 G g09_up1
 L g09_max2
 G g09_min2
 G g09_up2
 L g09_max3
 G g09_min3
 G g09_up3
 L g09_max4
 G g09_min4
 G g09_up4
 L g09_max5
 G g09_min5
 G g09_up5
 L g09_max6
 G g09_min6
 G g09_up6
 L g10_max1
 G g10_min1
 G g10_up1
 L g10_max2
 G g10_min2
 G g10_up2
 L g10_max3
 G g10_min3
 G g10_up3
 L g10_max4
 G g10_min4
 G g10_up4
 L g10_max5
 G g10_min5
 G g10_up5
 L g10_max6
 G g10_min6
 G g10_up6
 L g11_max1
 G g11_min1
 G g11_up1
 L g11_max2
 G g11_min2
 G g11_up2
 L g11_max3
 G g11_min3
 G g11_up3
 L g11_max4
 G g11_min4
 G g11_up4
 L g11_max5
 G g11_min5
 G g11_up5
 L g11_max6
 G g11_min6
 G g11_up6
 L g12_max1
 G g12_min1
 G g12_up1
 L g12_max2
 G g12_min2
 G g12_up2
 L g12_max3
 G g12_min3
 G g12_up3
 L g12_max4
 G g12_min4
 G g12_up4
 L g12_max5
 G g12_min5
 G g12_up5
 L g12_max6
 G g12_min6
 G g12_up6
 L g13_max1
 G g13_min1
 G g13_up1
 L g13_max2
 G g13_min2
 G g13_up2
 L g13_max3
 G g13_min3
 G g13_up3
 L g13_max4
 G g13_min4
 G g13_up4
 L g13_max5
 G g13_min5
 G g13_up5
 L g13_max6
 G g13_min6
 G g13_up6
 L g14_max1
 G g14_min1
 G g14_up1
 L g14_max2
 G g14_min2
 G g14_up2
 L g14_max3
 G g14_min3
 G g14_up3
 L g14_max4
 G g14_min4
 G g14_up4
 L g14_max5
 G g14_min5
 G g14_up5
 L g14_max6
 G g14_min6
 G g14_up6
 L g15_max1
 G g15_min1
 G g15_up1
 L g15_max2
 G g15_min2
 G g15_up2
 L g15_max3
 G g15_min3
 G g15_up3
 L g15_max4
 G g15_min4
 G g15_up4
 L g15_max5
 G g15_min5
 G g15_up5
 L g15_max6
 G g15_min6
 G g15_up6
 L g16_max1
 G g16_min1
 G g16_up1
 L g16_max2
 G g16_min2
 G g16_up2
 L g16_max3
 G g16_min3
 G g16_up3
 L g16_max4
 G g16_min4
 G g16_up4
 L g16_max5
 G g16_min5
 G g16_up5
 L g16_max6
 G g16_min6
 G g16_up6
 L g17_max1
 G g17_min1
 G g17_up1
 L g17_max2
 G g17_min2
 G g17_up2
 L g17_max3
 G g17_min3
 G g17_up3
 L g17_max4
 G g17_min4
 G g17_up4
 L g17_max5
 G g17_min5
 G g17_up5
 L g17_max6
 G g17_min6
 G g17_up6
 L g18_max1
 G g18_min1
 G g18_up1
 L g18_max2
 G g18_min2
 G g18_up2
 L g18_max3
 G g18_min3
 G g18_up3
 L g18_max4
 G g18_min4
 G g18_up4
 L g18_max5
 G g18_min5
 G g18_up5
 L g18_max6
 G g18_min6
 G g18_up6
 L g19_max1
 G g19_min1
 G g19_up1
 L g19_max2
 G g19_min2
 G g19_up2
 L g19_max3
 G g19_min3
 G g19_up3
 L g19_max4
 G g19_min4
 G g19_up4
 L g19_max5
 G g19_min5
 G g19_up5
 L g19_max6
 G g19_min6
 G g19_up6
 L g20_max1
 G g20_min1
 G g20_up1
 L g20_max2
 G g20_min2
 G g20_up2
 L g20_max3
 G g20_min3
 G g20_up3
 L g20_max4
 G g20_min4
 G g20_up4
 L g20_max5
 G g20_min5
 G g20_up5
 L g20_max6
 G g20_min6
 G g20_up6
COLUMNS
 g01_on1 cost 68 g01_max1 -60
 g01_on1 g01_min1 -22 g01_up1 -1
 g01_on1 g01_up2 1
 g01_mw1 cost 47.6 demand1 1
 g01_mw1 g01_max1 1 g01_min1 1
 g01_start1 cost 297 g01_up1 1
 g01_on2 cost 68 g01_max2 -60
 g01_on2 g01_min2 -22 g01_up2 -1
 g01_on2 g01_up3 1
 g01_mw2 cost 47.6 demand2 1
 g01_mw2 g01_max2 1 g01_min2 1
 g01_start2 cost 297 g01_up2 1
 g01_on3 cost 68 g01_max3 -60
 g01_on3 g01_min3 -22 g01_up3 -1
 g01_on3 g01_up4 1
 g01_mw3 cost 47.6 demand3 1
 g01_mw3 g01_max3 1 g01_min3 1
 g01_start3 cost 297 g01_up3 1
 g01_on4 cost 68 g01_max4 -60
 g01_on4 g01_min4 -22 g01_up4 -1
 g01_on4 g01_up5 1
 g01_mw4 cost 47.6 demand4 1
 g01_mw4 g01_max4 1 g01_min4 1
 g01_start4 cost 297 g01_up4 1
 g01_on5 cost 68 g01_max5 -60
 g01_on5 g01_min5 -22 g01_up5 -1
 g01_on5 g01_up6 1
 g01_mw5 cost 47.6 demand5 1
 g01_mw5 g01_max5 1 g01_min5 1
 g01_start5 cost 297 g01_up5 1
 g01_on6 cost 68 g01_max6 -60
 g01_on6 g01_min6 -22 g01_up6 -1
 g01_mw6 cost 47.6 demand6 1
 g01_mw6 g01_max6 1 g01_min6 1
 g01_start6 cost 297 g01_up6 1
 g02_on1 cost 170 g02_max1 -120
 g02_on1 g02_min1 -41 g02_up1 -1
 g02_on1 g02_up2 1
 g02_mw1 cost 32.6 demand1 1
 g02_mw1 g02_max1 1 g02_min1 1
 g02_start1 cost 948 g02_up1 1
 g02_on2 cost 170 g02_max2 -120
 g02_on2 g02_min2 -41 g02_up2 -1
 g02_on2 g02_up3 1
 g02_mw2 cost 32.6 demand2 1
 g02_mw2 g02_max2 1 g02_min2 1
 g02_start2 cost 948 g02_up2 1
 g02_on3 cost 170 g02_max3 -120
 g02_on3 g02_min3 -41 g02_up3 -1
 g02_on3 g02_up4 1
 g02_mw3 cost 32.6 demand3 1
 g02_mw3 g02_max3 1 g02_min3 1
 g02_start3 cost 948 g02_up3 1
 g02_on4 cost 170 g02_max4 -120
 g02_on4 g02_min4 -41 g02_up4 -1
 g02_on4 g02_up5 1
 g02_mw4 cost 32.6 demand4 1
 g02_mw4 g02_max4 1 g02_min4 1
 g02_start4 cost 948 g02_up4 1
 g02_on5 cost 170 g02_max5 -120
 g02_on5 g02_min5 -41 g02_up5 -1
 g02_on5 g02_up6 1
 g02_mw5 cost 32.6 demand5 1
 g02_mw5 g02_max5 1 g02_min5 1
 g02_start5 cost 948 g02_up5 1
 g02_on6 cost 170 g02_max6 -120
 g02_on6 g02_min6 -41 g02_up6 -1
 g02_mw6 cost 32.6 demand6 1
 g02_mw6 g02_max6 1 g02_min6 1
 g02_start6 cost 948 g02_up6 1
 g03_on1 cost 121 g03_max1 -120
 g03_on1 g03_min1 -40 g03_up1 -1
 g03_on1 g03_up2 1
 g03_mw1 cost 37.1 demand1 1
 g03_mw1 g03_max1 1 g03_min1 1
 g03_start1 cost 908 g03_up1 1
 g03_on2 cost 121 g03_max2 -120
 g03_on2 g03_min2 -40 g03_up2 -1
 g03_on2 g03_up3 1
 g03_mw2 cost 37.1 demand2 1
 g03_mw2 g03_max2 1 g03_min2 1
 g03_start2 cost 908 g03_up2 1
 g03_on3 cost 121 g03_max3 -120
 g03_on3 g03_min3 -40 g03_up3 -1
 g03_on3 g03_up4 1
 g03_mw3 cost 37.1 demand3 1
 g03_mw3 g03_max3 1 g03_min3 1
 g03_start3 cost 908 g03_up3 1
 g03_on4 cost 121 g03_max4 -120
 g03_on4 g03_min4 -40 g03_up4 -1
 g03_on4 g03_up5 1
 g03_mw4 cost 37.1 demand4 1
 g03_mw4 g03_max4 1 g03_min4 1
 g03_start4 cost 908 g03_up4 1
 g03_on5 cost 121 g03_max5 -120
 g03_on5 g03_min5 -40 g03_up5 -1
 g03_on5 g03_up6 1
 g03_mw5 cost 37.1 demand5 1
 g03_mw5 g03_max5 1 g03_min5 1
 g03_start5 cost 908 g03_up5 1
 g03_on6 cost 121 g03_max6 -120
 g03_on6 g03_min6 -40 g03_up6 -1
 g03_mw6 cost 37.1 demand6 1
 g03_mw6 g03_max6 1 g03_min6 1
 g03_start6 cost 908 g03_up6 1
 g04_on1 cost 241 g04_max1 -200
 g04_on1 g04_min1 -82 g04_up1 -1
 g04_on1 g04_up2 1
 g04_mw1 cost 31.1 demand1 1
 g04_mw1 g04_max1 1 g04_min1 1
 g04_start1 cost 1308 g04_up1 1
 g04_on2 cost 241 g04_max2 -200
 g04_on2 g04_min2 -82 g04_up2 -1
 g04_on2 g04_up3 1
 g04_mw2 cost 31.1 demand2 1
 g04_mw2 g04_max2 1 g04_min2 1
 g04_start2 cost 1308 g04_up2 1
 g04_on3 cost 241 g04_max3 -200
 g04_on3 g04_min3 -82 g04_up3 -1
 g04_on3 g04_up4 1
 g04_mw3 cost 31.1 demand3 1
 g04_mw3 g04_max3 1 g04_min3 1
 g04_start3 cost 1308 g04_up3 1
 g04_on4 cost 241 g04_max4 -200
 g04_on4 g04_min4 -82 g04_up4 -1
 g04_on4 g04_up5 1
 g04_mw4 cost 31.1 demand4 1
 g04_mw4 g04_max4 1 g04_min4 1
 g04_start4 cost 1308 g04_up4 1
 g04_on5 cost 241 g04_max5 -200
 g04_on5 g04_min5 -82 g04_up5 -1
 g04_on5 g04_up6 1
 g04_mw5 cost 31.1 demand5 1
 g04_mw5 g04_max5 1 g04_min5 1
 g04_start5 cost 1308 g04_up5 1
 g04_on6 cost 241 g04_max6 -200
 g04_on6 g04_min6 -82 g04_up6 -1
 g04_mw6 cost 31.1 demand6 1
 g04_mw6 g04_max6 1 g04_min6 1
 g04_start6 cost 1308 g04_up6 1
 g05_on1 cost 115 g05_max1 -40
 g05_on1 g05_min1 -10 g05_up1 -1
 g05_on1 g05_up2 1
 g05_mw1 cost 54.5 demand1 1
 g05_mw1 g05_max1 1 g05_min1 1
 g05_start1 cost 282 g05_up1 1
 g05_on2 cost 115 g05_max2 -40
 g05_on2 g05_min2 -10 g05_up2 -1
 g05_on2 g05_up3 1
 g05_mw2 cost 54.5 demand2 1
 g05_mw2 g05_max2 1 g05_min2 1
 g05_start2 cost 282 g05_up2 1
 g05_on3 cost 115 g05_max3 -40
 g05_on3 g05_min3 -10 g05_up3 -1
 g05_on3 g05_up4 1
 g05_mw3 cost 54.5 demand3 1
 g05_mw3 g05_max3 1 g05_min3 1
 g05_start3 cost 282 g05_up3 1
 g05_on4 cost 115 g05_max4 -40
 g05_on4 g05_min4 -10 g05_up4 -1
 g05_on4 g05_up5 1
 g05_mw4 cost 54.5 demand4 1
 g05_mw4 g05_max4 1 g05_min4 1
 g05_start4 cost 282 g05_up4 1
 g05_on5 cost 115 g05_max5 -40
 g05_on5 g05_min5 -10 g05_up5 -1
 g05_on5 g05_up6 1
 g05_mw5 cost 54.5 demand5 1
 g05_mw5 g05_max5 1 g05_min5 1
 g05_start5 cost 282 g05_up5 1
 g05_on6 cost 115 g05_max6 -40
 g05_on6 g05_min6 -10 g05_up6 -1
 g05_mw6 cost 54.5 demand6 1
 g05_mw6 g05_max6 1 g05_min6 1
 g05_start6 cost 282 g05_up6 1
 g06_on1 cost 123 g06_max1 -60
 g06_on1 g06_min1 -27 g06_up1 -1
 g06_on1 g06_up2 1
 g06_mw1 cost 46.7 demand1 1
 g06_mw1 g06_max1 1 g06_min1 1
 g06_start1 cost 607 g06_up1 1
 g06_on2 cost 123 g06_max2 -60
 g06_on2 g06_min2 -27 g06_up2 -1
 g06_on2 g06_up3 1
 g06_mw2 cost 46.7 demand2 1
 g06_mw2 g06_max2 1 g06_min2 1
 g06_start2 cost 607 g06_up2 1
 g06_on3 cost 123 g06_max3 -60
 g06_on3 g06_min3 -27 g06_up3 -1
 g06_on3 g06_up4 1
 g06_mw3 cost 46.7 demand3 1
 g06_mw3 g06_max3 1 g06_min3 1
 g06_start3 cost 607 g06_up3 1
 g06_on4 cost 123 g06_max4 -60
 g06_on4 g06_min4 -27 g06_up4 -1
 g06_on4 g06_up5 1
 g06_mw4 cost 46.7 demand4 1
 g06_mw4 g06_max4 1 g06_min4 1
 g06_start4 cost 607 g06_up4 1
 g06_on5 cost 123 g06_max5 -60
 g06_on5 g06_min5 -27 g06_up5 -1
 g06_on5 g06_up6 1
 g06_mw5 cost 46.7 demand5 1
 g06_mw5 g06_max5 1 g06_min5 1
 g06_start5 cost 607 g06_up5 1
 g06_on6 cost 123 g06_max6 -60
 g06_on6 g06_min6 -27 g06_up6 -1
 g06_mw6 cost 46.7 demand6 1
 g06_mw6 g06_max6 1 g06_min6 1
 g06_start6 cost 607 g06_up6 1
 g07_on1 cost 282 g07_max1 -120
 g07_on1 g07_min1 -43 g07_up1 -1
 g07_on1 g07_up2 1
 g07_mw1 cost 32.1 demand1 1
 g07_mw1 g07_max1 1 g07_min1 1
 g07_start1 cost 1211 g07_up1 1
 g07_on2 cost 282 g07_max2 -120
 g07_on2 g07_min2 -43 g07_up2 -1
 g07_on2 g07_up3 1
 g07_mw2 cost 32.1 demand2 1
 g07_mw2 g07_max2 1 g07_min2 1
 g07_start2 cost 1211 g07_up2 1
 g07_on3 cost 282 g07_max3 -120
 g07_on3 g07_min3 -43 g07_up3 -1
 g07_on3 g07_up4 1
 g07_mw3 cost 32.1 demand3 1
 g07_mw3 g07_max3 1 g07_min3 1
 g07_start3 cost 1211 g07_up3 1
 g07_on4 cost 282 g07_max4 -120
 g07_on4 g07_min4 -43 g07_up4 -1
 g07_on4 g07_up5 1
 g07_mw4 cost 32.1 demand4 1
 g07_mw4 g07_max4 1 g07_min4 1
 g07_start4 cost 1211 g07_up4 1
 g07_on5 cost 282 g07_max5 -120
 g07_on5 g07_min5 -43 g07_up5 -1
 g07_on5 g07_up6 1
 g07_mw5 cost 32.1 demand5 1
 g07_mw5 g07_max5 1 g07_min5 1
 g07_start5 cost 1211 g07_up5 1
 g07_on6 cost 282 g07_max6 -120
 g07_on6 g07_min6 -43 g07_up6 -1
 g07_mw6 cost 32.1 demand6 1
 g07_mw6 g07_max6 1 g07_min6 1
 g07_start6 cost 1211 g07_up6 1
 g08_on1 cost 227 g08_max1 -80
 g08_on1 g08_min1 -35 g08_up1 -1
 g08_on1 g08_up2 1
 g08_mw1 cost 38.0 demand1 1
 g08_mw1 g08_max1 1 g08_min1 1
 g08_start1 cost 910 g08_up1 1
 g08_on2 cost 227 g08_max2 -80
 g08_on2 g08_min2 -35 g08_up2 -1
 g08_on2 g08_up3 1
 g08_mw2 cost 38.0 demand2 1
 g08_mw2 g08_max2 1 g08_min2 1
 g08_start2 cost 910 g08_up2 1
 g08_on3 cost 227 g08_max3 -80
 g08_on3 g08_min3 -35 g08_up3 -1
 g08_on3 g08_up4 1
 g08_mw3 cost 38.0 demand3 1
 g08_mw3 g08_max3 1 g08_min3 1
 g08_start3 cost 910 g08_up3 1
 g08_on4 cost 227 g08_max4 -80
 g08_on4 g08_min4 -35 g08_up4 -1
 g08_on4 g08_up5 1
 g08_mw4 cost 38.0 demand4 1
 g08_mw4 g08_max4 1 g08_min4 1
 g08_start4 cost 910 g08_up4 1
 g08_on5 cost 227 g08_max5 -80
 g08_on5 g08_min5 -35 g08_up5 -1
 g08_on5 g08_up6 1
 g08_mw5 cost 38.0 demand5 1
 g08_mw5 g08_max5 1 g08_min5 1
 g08_start5 cost 910 g08_up5 1
 g08_on6 cost 227 g08_max6 -80
 g08_on6 g08_min6 -35 g08_up6 -1
 g08_mw6 cost 38.0 demand6 1
 g08_mw6 g08_max6 1 g08_min6 1
 g08_start6 cost 910 g08_up6 1
 g09_on1 cost 109 g09_max1 -40
 g09_on1 g09_min1 -11 g09_up1 -1
 g09_on1 g09_up2 1
 g09_mw1 cost 59.9 demand1 1
 g09_mw1 g09_max1 1 g09_min1 1
 g09_start1 cost 199 g09_up1 1
 g09_on2 cost 109 g09_max2 -40
 g09_on2 g09_min2 -11 g09_up2 -1
 g09_on2 g09_up3 1
 g09_mw2 cost 59.9 demand2 1
 g09_mw2 g09_max2 1 g09_min2 1
 g09_start2 cost 199 g09_up2 1
 g09_on3 cost 109 g09_max3 -40
 g09_on3 g09_min3 -11 g09_up3 -1
 g09_on3 g09_up4 1
 g09_mw3 cost 59.9 demand3 1
 g09_mw3 g09_max3 1 g09_min3 1
 g09_start3 cost 199 g09_up3 1
 g09_on4 cost 109 g09_max4 -40
 g09_on4 g09_min4 -11 g09_up4 -1
 g09_on4 g09_up5 1
 g09_mw4 cost 59.9 demand4 1
 g09_mw4 g09_max4 1 g09_min4 1
 g09_start4 cost 199 g09_up4 1
 g09_on5 cost 109 g09_max5 -40
 g09_on5 g09_min5 -11 g09_up5 -1
 g09_on5 g09_up6 1
 g09_mw5 cost 59.9 demand5 1
 g09_mw5 g09_max5 1 g09_min5 1
 g09_start5 cost 199 g09_up5 1
 g09_on6 cost 109 g09_max6 -40
 g09_on6 g09_min6 -11 g09_up6 -1
 g09_mw6 cost 59.9 demand6 1
 g09_mw6 g09_max6 1 g09_min6 1
 g09_start6 cost 199 g09_up6 1
 g10_on1 cost 160 g10_max1 -80
 g10_on1 g10_min1 -34 g10_up1 -1
 g10_on1 g10_up2 1
 g10_mw1 cost 44.7 demand1 1
 g10_mw1 g10_max1 1 g10_min1 1
 g10_start1 cost 939 g10_up1 1
 g10_on2 cost 160 g10_max2 -80
 g10_on2 g10_min2 -34 g10_up2 -1
 g10_on2 g10_up3 1
 g10_mw2 cost 44.7 demand2 1
 g10_mw2 g10_max2 1 g10_min2 1
 g10_start2 cost 939 g10_up2 1
 g10_on3 cost 160 g10_max3 -80
 g10_on3 g10_min3 -34 g10_up3 -1
 g10_on3 g10_up4 1
 g10_mw3 cost 44.7 demand3 1
 g10_mw3 g10_max3 1 g10_min3 1
 g10_start3 cost 939 g10_up3 1
 g10_on4 cost 160 g10_max4 -80
 g10_on4 g10_min4 -34 g10_up4 -1
 g10_on4 g10_up5 1
 g10_mw4 cost 44.7 demand4 1
 g10_mw4 g10_max4 1 g10_min4 1
 g10_start4 cost 939 g10_up4 1
 g10_on5 cost 160 g10_max5 -80
 g10_on5 g10_min5 -34 g10_up5 -1
 g10_on5 g10_up6 1
 g10_mw5 cost 44.7 demand5 1
 g10_mw5 g10_max5 1 g10_min5 1
 g10_start5 cost 939 g10_up5 1
 g10_on6 cost 160 g10_max6 -80
 g10_on6 g10_min6 -34 g10_up6 -1
 g10_mw6 cost 44.7 demand6 1
 g10_mw6 g10_max6 1 g10_min6 1
 g10_start6 cost 939 g10_up6 1
 g11_on1 cost 257 g11_max1 -160
 g11_on1 g11_min1 -67 g11_up1 -1
 g11_on1 g11_up2 1
 g11_mw1 cost 33.5 demand1 1
 g11_mw1 g11_max1 1 g11_min1 1
 g11_start1 cost 1392 g11_up1 1
 g11_on2 cost 257 g11_max2 -160
 g11_on2 g11_min2 -67 g11_up2 -1
 g11_on2 g11_up3 1
 g11_mw2 cost 33.5 demand2 1
 g11_mw2 g11_max2 1 g11_min2 1
 g11_start2 cost 1392 g11_up2 1
 g11_on3 cost 257 g11_max3 -160
 g11_on3 g11_min3 -67 g11_up3 -1
 g11_on3 g11_up4 1
 g11_mw3 cost 33.5 demand3 1
 g11_mw3 g11_max3 1 g11_min3 1
 g11_start3 cost 1392 g11_up3 1
 g11_on4 cost 257 g11_max4 -160
 g11_on4 g11_min4 -67 g11_up4 -1
 g11_on4 g11_up5 1
 g11_mw4 cost 33.5 demand4 1
 g11_mw4 g11_max4 1 g11_min4 1
 g11_start4 cost 1392 g11_up4 1
 g11_on5 cost 257 g11_max5 -160
 g11_on5 g11_min5 -67 g11_up5 -1
 g11_on5 g11_up6 1
 g11_mw5 cost 33.5 demand5 1
 g11_mw5 g11_max5 1 g11_min5 1
 g11_start5 cost 1392 g11_up5 1
 g11_on6 cost 257 g11_max6 -160
 g11_on6 g11_min6 -67 g11_up6 -1
 g11_mw6 cost 33.5 demand6 1
 g11_mw6 g11_max6 1 g11_min6 1
 g11_start6 cost 1392 g11_up6 1
 g12_on1 cost 261 g12_max1 -120
 g12_on1 g12_min1 -50 g12_up1 -1
 g12_on1 g12_up2 1
 g12_mw1 cost 34.1 demand1 1
 g12_mw1 g12_max1 1 g12_min1 1
 g12_start1 cost 513 g12_up1 1
 g12_on2 cost 261 g12_max2 -120
 g12_on2 g12_min2 -50 g12_up2 -1
 g12_on2 g12_up3 1
 g12_mw2 cost 34.1 demand2 1
 g12_mw2 g12_max2 1 g12_min2 1
 g12_start2 cost 513 g12_up2 1
 g12_on3 cost 261 g12_max3 -120
 g12_on3 g12_min3 -50 g12_up3 -1
 g12_on3 g12_up4 1
 g12_mw3 cost 34.1 demand3 1
 g12_mw3 g12_max3 1 g12_min3 1
 g12_start3 cost 513 g12_up3 1
 g12_on4 cost 261 g12_max4 -120
 g12_on4 g12_min4 -50 g12_up4 -1
 g12_on4 g12_up5 1
 g12_mw4 cost 34.1 demand4 1
 g12_mw4 g12_max4 1 g12_min4 1
 g12_start4 cost 513 g12_up4 1
 g12_on5 cost 261 g12_max5 -120
 g12_on5 g12_min5 -50 g12_up5 -1
 g12_on5 g12_up6 1
 g12_mw5 cost 34.1 demand5 1
 g12_mw5 g12_max5 1 g12_min5 1
 g12_start5 cost 513 g12_up5 1
 g12_on6 cost 261 g12_max6 -120
 g12_on6 g12_min6 -50 g12_up6 -1
 g12_mw6 cost 34.1 demand6 1
 g12_mw6 g12_max6 1 g12_min6 1
 g12_start6 cost 513 g12_up6 1
 g13_on1 cost 140 g13_max1 -60
 g13_on1 g13_min1 -24 g13_up1 -1
 g13_on1 g13_up2 1
 g13_mw1 cost 42.9 demand1 1
 g13_mw1 g13_max1 1 g13_min1 1
 g13_start1 cost 416 g13_up1 1
 g13_on2 cost 140 g13_max2 -60
 g13_on2 g13_min2 -24 g13_up2 -1
 g13_on2 g13_up3 1
 g13_mw2 cost 42.9 demand2 1
 g13_mw2 g13_max2 1 g13_min2 1
 g13_start2 cost 416 g13_up2 1
 g13_on3 cost 140 g13_max3 -60
 g13_on3 g13_min3 -24 g13_up3 -1
 g13_on3 g13_up4 1
 g13_mw3 cost 42.9 demand3 1
 g13_mw3 g13_max3 1 g13_min3 1
 g13_start3 cost 416 g13_up3 1
 g13_on4 cost 140 g13_max4 -60
 g13_on4 g13_min4 -24 g13_up4 -1
 g13_on4 g13_up5 1
 g13_mw4 cost 42.9 demand4 1
 g13_mw4 g13_max4 1 g13_min4 1
 g13_start4 cost 416 g13_up4 1
 g13_on5 cost 140 g13_max5 -60
 g13_on5 g13_min5 -24 g13_up5 -1
 g13_on5 g13_up6 1
 g13_mw5 cost 42.9 demand5 1
 g13_mw5 g13_max5 1 g13_min5 1
 g13_start5 cost 416 g13_up5 1
 g13_on6 cost 140 g13_max6 -60
 g13_on6 g13_min6 -24 g13_up6 -1
 g13_mw6 cost 42.9 demand6 1
 g13_mw6 g13_max6 1 g13_min6 1
 g13_start6 cost 416 g13_up6 1
 g14_on1 cost 235 g14_max1 -200
 g14_on1 g14_min1 -81 g14_up1 -1
 g14_on1 g14_up2 1
 g14_mw1 cost 32.9 demand1 1
 g14_mw1 g14_max1 1 g14_min1 1
 g14_start1 cost 1862 g14_up1 1
 g14_on2 cost 235 g14_max2 -200
 g14_on2 g14_min2 -81 g14_up2 -1
 g14_on2 g14_up3 1
 g14_mw2 cost 32.9 demand2 1
 g14_mw2 g14_max2 1 g14_min2 1
 g14_start2 cost 1862 g14_up2 1
 g14_on3 cost 235 g14_max3 -200
 g14_on3 g14_min3 -81 g14_up3 -1
 g14_on3 g14_up4 1
 g14_mw3 cost 32.9 demand3 1
 g14_mw3 g14_max3 1 g14_min3 1
 g14_start3 cost 1862 g14_up3 1
 g14_on4 cost 235 g14_max4 -200
 g14_on4 g14_min4 -81 g14_up4 -1
 g14_on4 g14_up5 1
 g14_mw4 cost 32.9 demand4 1
 g14_mw4 g14_max4 1 g14_min4 1
 g14_start4 cost 1862 g14_up4 1
 g14_on5 cost 235 g14_max5 -200
 g14_on5 g14_min5 -81 g14_up5 -1
 g14_on5 g14_up6 1
 g14_mw5 cost 32.9 demand5 1
 g14_mw5 g14_max5 1 g14_min5 1
 g14_start5 cost 1862 g14_up5 1
 g14_on6 cost 235 g14_max6 -200
 g14_on6 g14_min6 -81 g14_up6 -1
 g14_mw6 cost 32.9 demand6 1
 g14_mw6 g14_max6 1 g14_min6 1
 g14_start6 cost 1862 g14_up6 1
 g15_on1 cost 71 g15_max1 -40
 g15_on1 g15_min1 -16 g15_up1 -1
 g15_on1 g15_up2 1
 g15_mw1 cost 54.3 demand1 1
 g15_mw1 g15_max1 1 g15_min1 1
 g15_start1 cost 317 g15_up1 1
 g15_on2 cost 71 g15_max2 -40
 g15_on2 g15_min2 -16 g15_up2 -1
 g15_on2 g15_up3 1
 g15_mw2 cost 54.3 demand2 1
 g15_mw2 g15_max2 1 g15_min2 1
 g15_start2 cost 317 g15_up2 1
 g15_on3 cost 71 g15_max3 -40
 g15_on3 g15_min3 -16 g15_up3 -1
 g15_on3 g15_up4 1
 g15_mw3 cost 54.3 demand3 1
 g15_mw3 g15_max3 1 g15_min3 1
 g15_start3 cost 317 g15_up3 1
 g15_on4 cost 71 g15_max4 -40
 g15_on4 g15_min4 -16 g15_up4 -1
 g15_on4 g15_up5 1
 g15_mw4 cost 54.3 demand4 1
 g15_mw4 g15_max4 1 g15_min4 1
 g15_start4 cost 317 g15_up4 1
 g15_on5 cost 71 g15_max5 -40
 g15_on5 g15_min5 -16 g15_up5 -1
 g15_on5 g15_up6 1
 g15_mw5 cost 54.3 demand5 1
 g15_mw5 g15_max5 1 g15_min5 1
 g15_start5 cost 317 g15_up5 1
 g15_on6 cost 71 g15_max6 -40
 g15_on6 g15_min6 -16 g15_up6 -1
 g15_mw6 cost 54.3 demand6 1
 g15_mw6 g15_max6 1 g15_min6 1
 g15_start6 cost 317 g15_up6 1
 g16_on1 cost 108 g16_max1 -40
 g16_on1 g16_min1 -14 g16_up1 -1
 g16_on1 g16_up2 1
 g16_mw1 cost 51.7 demand1 1
 g16_mw1 g16_max1 1 g16_min1 1
 g16_start1 cost 357 g16_up1 1
 g16_on2 cost 108 g16_max2 -40
 g16_on2 g16_min2 -14 g16_up2 -1
 g16_on2 g16_up3 1
 g16_mw2 cost 51.7 demand2 1
 g16_mw2 g16_max2 1 g16_min2 1
 g16_start2 cost 357 g16_up2 1
 g16_on3 cost 108 g16_max3 -40
 g16_on3 g16_min3 -14 g16_up3 -1
 g16_on3 g16_up4 1
 g16_mw3 cost 51.7 demand3 1
 g16_mw3 g16_max3 1 g16_min3 1
 g16_start3 cost 357 g16_up3 1
 g16_on4 cost 108 g16_max4 -40
 g16_on4 g16_min4 -14 g16_up4 -1
 g16_on4 g16_up5 1
 g16_mw4 cost 51.7 demand4 1
 g16_mw4 g16_max4 1 g16_min4 1
 g16_start4 cost 357 g16_up4 1
 g16_on5 cost 108 g16_max5 -40
 g16_on5 g16_min5 -14 g16_up5 -1
 g16_on5 g16_up6 1
 g16_mw5 cost 51.7 demand5 1
 g16_mw5 g16_max5 1 g16_min5 1
 g16_start5 cost 357 g16_up5 1
 g16_on6 cost 108 g16_max6 -40
 g16_on6 g16_min6 -14 g16_up6 -1
 g16_mw6 cost 51.7 demand6 1
 g16_mw6 g16_max6 1 g16_min6 1
 g16_start6 cost 357 g16_up6 1
 g17_on1 cost 321 g17_max1 -160
 g17_on1 g17_min1 -53 g17_up1 -1
 g17_on1 g17_up2 1
 g17_mw1 cost 27.5 demand1 1
 g17_mw1 g17_max1 1 g17_min1 1
 g17_start1 cost 1897 g17_up1 1
 g17_on2 cost 321 g17_max2 -160
 g17_on2 g17_min2 -53 g17_up2 -1
 g17_on2 g17_up3 1
 g17_mw2 cost 27.5 demand2 1
 g17_mw2 g17_max2 1 g17_min2 1
 g17_start2 cost 1897 g17_up2 1
 g17_on3 cost 321 g17_max3 -160
 g17_on3 g17_min3 -53 g17_up3 -1
 g17_on3 g17_up4 1
 g17_mw3 cost 27.5 demand3 1
 g17_mw3 g17_max3 1 g17_min3 1
 g17_start3 cost 1897 g17_up3 1
 g17_on4 cost 321 g17_max4 -160
 g17_on4 g17_min4 -53 g17_up4 -1
 g17_on4 g17_up5 1
 g17_mw4 cost 27.5 demand4 1
 g17_mw4 g17_max4 1 g17_min4 1
 g17_start4 cost 1897 g17_up4 1
 g17_on5 cost 321 g17_max5 -160
 g17_on5 g17_min5 -53 g17_up5 -1
 g17_on5 g17_up6 1
 g17_mw5 cost 27.5 demand5 1
 g17_mw5 g17_max5 1 g17_min5 1
 g17_start5 cost 1897 g17_up5 1
 g17_on6 cost 321 g17_max6 -160
 g17_on6 g17_min6 -53 g17_up6 -1
 g17_mw6 cost 27.5 demand6 1
 g17_mw6 g17_max6 1 g17_min6 1
 g17_start6 cost 1897 g17_up6 1
 g18_on1 cost 88 g18_max1 -60
 g18_on1 g18_min1 -21 g18_up1 -1
 g18_on1 g18_up2 1
 g18_mw1 cost 48.3 demand1 1
 g18_mw1 g18_max1 1 g18_min1 1
 g18_start1 cost 487 g18_up1 1
 g18_on2 cost 88 g18_max2 -60
 g18_on2 g18_min2 -21 g18_up2 -1
 g18_on2 g18_up3 1
 g18_mw2 cost 48.3 demand2 1
 g18_mw2 g18_max2 1 g18_min2 1
 g18_start2 cost 487 g18_up2 1
 g18_on3 cost 88 g18_max3 -60
 g18_on3 g18_min3 -21 g18_up3 -1
 g18_on3 g18_up4 1
 g18_mw3 cost 48.3 demand3 1
 g18_mw3 g18_max3 1 g18_min3 1
 g18_start3 cost 487 g18_up3 1
 g18_on4 cost 88 g18_max4 -60
 g18_on4 g18_min4 -21 g18_up4 -1
 g18_on4 g18_up5 1
 g18_mw4 cost 48.3 demand4 1
 g18_mw4 g18_max4 1 g18_min4 1
 g18_start4 cost 487 g18_up4 1
 g18_on5 cost 88 g18_max5 -60
 g18_on5 g18_min5 -21 g18_up5 -1
 g18_on5 g18_up6 1
 g18_mw5 cost 48.3 demand5 1
 g18_mw5 g18_max5 1 g18_min5 1
 g18_start5 cost 487 g18_up5 1
 g18_on6 cost 88 g18_max6 -60
 g18_on6 g18_min6 -21 g18_up6 -1
 g18_mw6 cost 48.3 demand6 1
 g18_mw6 g18_max6 1 g18_min6 1
 g18_start6 cost 487 g18_up6 1
 g19_on1 cost 371 g19_max1 -160
 g19_on1 g19_min1 -51 g19_up1 -1
 g19_on1 g19_up2 1
 g19_mw1 cost 36.4 demand1 1
 g19_mw1 g19_max1 1 g19_min1 1
 g19_start1 cost 1419 g19_up1 1
 g19_on2 cost 371 g19_max2 -160
 g19_on2 g19_min2 -51 g19_up2 -1
 g19_on2 g19_up3 1
 g19_mw2 cost 36.4 demand2 1
 g19_mw2 g19_max2 1 g19_min2 1
 g19_start2 cost 1419 g19_up2 1
 g19_on3 cost 371 g19_max3 -160
 g19_on3 g19_min3 -51 g19_up3 -1
 g19_on3 g19_up4 1
 g19_mw3 cost 36.4 demand3 1
 g19_mw3 g19_max3 1 g19_min3 1
 g19_start3 cost 1419 g19_up3 1
 g19_on4 cost 371 g19_max4 -160
 g19_on4 g19_min4 -51 g19_up4 -1
 g19_on4 g19_up5 1
 g19_mw4 cost 36.4 demand4 1
 g19_mw4 g19_max4 1 g19_min4 1
 g19_start4 cost 1419 g19_up4 1
 g19_on5 cost 371 g19_max5 -160
 g19_on5 g19_min5 -51 g19_up5 -1
 g19_on5 g19_up6 1
 g19_mw5 cost 36.4 demand5 1
 g19_mw5 g19_max5 1 g19_min5 1
 g19_start5 cost 1419 g19_up5 1
 g19_on6 cost 371 g19_max6 -160
 g19_on6 g19_min6 -51 g19_up6 -1
 g19_mw6 cost 36.4 demand6 1
 g19_mw6 g19_max6 1 g19_min6 1
 g19_start6 cost 1419 g19_up6 1
 g20_on1 cost 528 g20_max1 -200
 g20_on1 g20_min1 -50 g20_up1 -1
 g20_on1 g20_up2 1
 g20_mw1 cost 33.4 demand1 1
 g20_mw1 g20_max1 1 g20_min1 1
 g20_start1 cost 2218 g20_up1 1
 g20_on2 cost 528 g20_max2 -200
 g20_on2 g20_min2 -50 g20_up2 -1
 g20_on2 g20_up3 1
 g20_mw2 cost 33.4 demand2 1
 g20_mw2 g20_max2 1 g20_min2 1
 g20_start2 cost 2218 g20_up2 1
 g20_on3 cost 528 g20_max3 -200
 g20_on3 g20_min3 -50 g20_up3 -1
 g20_on3 g20_up4 1
 g20_mw3 cost 33.4 demand3 1
 g20_mw3 g20_max3 1 g20_min3 1
 g20_start3 cost 2218 g20_up3 1
 g20_on4 cost 528 g20_max4 -200
 g20_on4 g20_min4 -50 g20_up4 -1
 g20_on4 g20_up5 1
 g20_mw4 cost 33.4 demand4 1
 g20_mw4 g20_max4 1 g20_min4 1
 g20_start4 cost 2218 g20_up4 1
 g20_on5 cost 528 g20_max5 -200
 g20_on5 g20_min5 -50 g20_up5 -1
 g20_on5 g20_up6 1
 g20_mw5 cost 33.4 demand5 1
 g20_mw5 g20_max5 1 g20_min5 1
 g20_start5 cost 2218 g20_up5 1
 g20_on6 cost 528 g20_max6 -200
 g20_on6 g20_min6 -50 g20_up6 -1
 g20_mw6 cost 33.4 demand6 1
 g20_mw6 g20_max6 1 g20_min6 1
 g20_start6 cost 2218 g20_up6 1
RHS
 rhs demand1 636
 rhs demand2 901
 rhs demand3 1431
 rhs demand4 1696
 rhs demand5 1431
 rhs demand6 901
BOUNDS
 BV bnd g01_on1
 UP bnd g01_mw1 60
 UP bnd g01_start1 1
 BV bnd g01_on2
 UP bnd g01_mw2 60
 UP bnd g01_start2 1
 BV bnd g01_on3
 UP bnd g01_mw3 60
 UP bnd g01_start3 1
 BV bnd g01_on4
 UP bnd g01_mw4 60
 UP bnd g01_start4 1
 BV bnd g01_on5
 UP bnd g01_mw5 60
 UP bnd g01_start5 1
 BV bnd g01_on6
 UP bnd g01_mw6 60
 UP bnd g01_start6 1
 BV bnd g02_on1
 UP bnd g02_mw1 120
 UP bnd g02_start1 1
 BV bnd g02_on2
 UP bnd g02_mw2 120
 UP bnd g02_start2 1
 BV bnd g02_on3
 UP bnd g02_mw3 120
 UP bnd g02_start3 1
 BV bnd g02_on4
 UP bnd g02_mw4 120
 UP bnd g02_start4 1
 BV bnd g02_on5
 UP bnd g02_mw5 120
 UP bnd g02_start5 1
 BV bnd g02_on6
 UP bnd g02_mw6 120
 UP bnd g02_start6 1
 BV bnd g03_on1
 UP bnd g03_mw1 120
 UP bnd g03_start1 1
 BV bnd g03_on2
 UP bnd g03_mw2 120
 UP bnd g03_start2 1
 BV bnd g03_on3
 UP bnd g03_mw3 120
 UP bnd g03_start3 1
 BV bnd g03_on4
 UP bnd g03_mw4 120
 UP bnd g03_start4 1
 BV bnd g03_on5
 UP bnd g03_mw5 120
 UP bnd g03_start5 1
 BV bnd g03_on6
 UP bnd g03_mw6 120
 UP bnd g03_start6 1
 BV bnd g04_on1
 UP bnd g04_mw1 200
 UP bnd g04_start1 1
 BV bnd g04_on2
 UP bnd g04_mw2 200
 UP bnd g04_start2 1
 BV bnd g04_on3
 UP bnd g04_mw3 200
 UP bnd g04_start3 1
 BV bnd g04_on4
 UP bnd g04_mw4 200
 UP bnd g04_start4 1
 BV bnd g04_on5
 UP bnd g04_mw5 200
 UP bnd g04_start5 1
 BV bnd g04_on6
 UP bnd g04_mw6 200
 UP bnd g04_start6 1
 BV bnd g05_on1
 UP bnd g05_mw1 40
 UP bnd g05_start1 1
 BV bnd g05_on2
 UP bnd g05_mw2 40
 UP bnd g05_start2 1
 BV bnd g05_on3
 UP bnd g05_mw3 40
 UP bnd g05_start3 1
 BV bnd g05_on4
 UP bnd g05_mw4 40
 UP bnd g05_start4 1
 BV bnd g05_on5
 UP bnd g05_mw5 40
 UP bnd g05_start5 1
 BV bnd g05_on6
 UP bnd g05_mw6 40
 UP bnd g05_start6 1
 BV bnd g06_on1
 UP bnd g06_mw1 60
 UP bnd g06_start1 1
 BV bnd g06_on2
 UP bnd g06_mw2 60
 UP bnd g06_start2 1
 BV bnd g06_on3
 UP bnd g06_mw3 60
 UP bnd g06_start3 1
 BV bnd g06_on4
 UP bnd g06_mw4 60
 UP bnd g06_start4 1
 BV bnd g06_on5
 UP bnd g06_mw5 60
 UP bnd g06_start5 1
 BV bnd g06_on6
 UP bnd g06_mw6 60
 UP bnd g06_start6 1
 BV bnd g07_on1
 UP bnd g07_mw1 120
 UP bnd g07_start1 1
 BV bnd g07_on2
 UP bnd g07_mw2 120
 UP bnd g07_start2 1
 BV bnd g07_on3
 UP bnd g07_mw3 120
 UP bnd g07_start3 1
 BV bnd g07_on4
 UP bnd g07_mw4 120
 UP bnd g07_start4 1
 BV bnd g07_on5
 UP bnd g07_mw5 120
 UP bnd g07_start5 1
 BV bnd g07_on6
 UP bnd g07_mw6 120
 UP bnd g07_start6 1
 BV bnd g08_on1
 UP bnd g08_mw1 80
 UP bnd g08_start1 1
 BV bnd g08_on2
 UP bnd g08_mw2 80
 UP bnd g08_start2 1
 BV bnd g08_on3
 UP bnd g08_mw3 80
 UP bnd g08_start3 1
 BV bnd g08_on4
 UP bnd g08_mw4 80
 UP bnd g08_start4 1
 BV bnd g08_on5
 UP bnd g08_mw5 80
 UP bnd g08_start5 1
 BV bnd g08_on6
 UP bnd g08_mw6 80
 UP bnd g08_start6 1
 BV bnd g09_on1
 UP bnd g09_mw1 40
 UP bnd g09_start1 1
 BV bnd g09_on2
 UP bnd g09_mw2 40
 UP bnd g09_start2 1
 BV bnd g09_on3
 UP bnd g09_mw3 40
 UP bnd g09_start3 1
 BV bnd g09_on4
 UP bnd g09_mw4 40
 UP bnd g09_start4 1
 BV bnd g09_on5
 UP bnd g09_mw5 40
 UP bnd g09_start5 1
 BV bnd g09_on6
 UP bnd g09_mw6 40
 UP bnd g09_start6 1
 BV bnd g10_on1
 UP bnd g10_mw1 80
 UP bnd g10_start1 1
 BV bnd g10_on2
 UP bnd g10_mw2 80
 UP bnd g10_start2 1
 BV bnd g10_on3
 UP bnd g10_mw3 80
 UP bnd g10_start3 1
 BV bnd g10_on4
 UP bnd g10_mw4 80
 UP bnd g10_start4 1
 BV bnd g10_on5
 UP bnd g10_mw5 80
 UP bnd g10_start5 1
 BV bnd g10_on6
 UP bnd g10_mw6 80
 UP bnd g10_start6 1
 BV bnd g11_on1
 UP bnd g11_mw1 160
 UP bnd g11_start1 1
 BV bnd g11_on2
 UP bnd g11_mw2 160
 UP bnd g11_start2 1
 BV bnd g11_on3
 UP bnd g11_mw3 160
 UP bnd g11_start3 1
 BV bnd g11_on4
 UP bnd g11_mw4 160
 UP bnd g11_start4 1
 BV bnd g11_on5
 UP bnd g11_mw5 160
 UP bnd g11_start5 1
 BV bnd g11_on6
 UP bnd g11_mw6 160
 UP bnd g11_start6 1
 BV bnd g12_on1
 UP bnd g12_mw1 120
 UP bnd g12_start1 1
 BV bnd g12_on2
 UP bnd g12_mw2 120
 UP bnd g12_start2 1
 BV bnd g12_on3
 UP bnd g12_mw3 120
 UP bnd g12_start3 1
 BV bnd g12_on4
 UP bnd g12_mw4 120
 UP bnd g12_start4 1
 BV bnd g12_on5
 UP bnd g12_mw5 120
 UP bnd g12_start5 1
 BV bnd g12_on6
 UP bnd g12_mw6 120
 UP bnd g12_start6 1
 BV bnd g13_on1
 UP bnd g13_mw1 60
 UP bnd g13_start1 1
 BV bnd g13_on2
 UP bnd g13_mw2 60
 UP bnd g13_start2 1
 BV bnd g13_on3
 UP bnd g13_mw3 60
 UP bnd g13_start3 1
 BV bnd g13_on4
 UP bnd g13_mw4 60
 UP bnd g13_start4 1
 BV bnd g13_on5
 UP bnd g13_mw5 60
 UP bnd g13_start5 1
 BV bnd g13_on6
 UP bnd g13_mw6 60
 UP bnd g13_start6 1
 BV bnd g14_on1
 UP bnd g14_mw1 200
 UP bnd g14_start1 1
 BV bnd g14_on2
 UP bnd g14_mw2 200
 UP bnd g14_start2 1
 BV bnd g14_on3
 UP bnd g14_mw3 200
 UP bnd g14_start3 1
 BV bnd g14_on4
 UP bnd g14_mw4 200
 UP bnd g14_start4 1
 BV bnd g14_on5
 UP bnd g14_mw5 200
 UP bnd g14_start5 1
 BV bnd g14_on6
 UP bnd g14_mw6 200
 UP bnd g14_start6 1
 BV bnd g15_on1
 UP bnd g15_mw1 40
 UP bnd g15_start1 1
 BV bnd g15_on2
 UP bnd g15_mw2 40
 UP bnd g15_start2 1
 BV bnd g15_on3
 UP bnd g15_mw3 40
 UP bnd g15_start3 1
 BV bnd g15_on4
 UP bnd g15_mw4 40
 UP bnd g15_start4 1
 BV bnd g15_on5
 UP bnd g15_mw5 40
 UP bnd g15_start5 1
 BV bnd g15_on6
 UP bnd g15_mw6 40
 UP bnd g15_start6 1
 BV bnd g16_on1
 UP bnd g16_mw1 40
 UP bnd g16_start1 1
 BV bnd g16_on2
 UP bnd g16_mw2 40
 UP bnd g16_start2 1
 BV bnd g16_on3
 UP bnd g16_mw3 40
 UP bnd g16_start3 1
 BV bnd g16_on4
 UP bnd g16_mw4 40
 UP bnd g16_start4 1
 BV bnd g16_on5
 UP bnd g16_mw5 40
 UP bnd g16_start5 1
 BV bnd g16_on6
 UP bnd g16_mw6 40
 UP bnd g16_start6 1
 BV bnd g17_on1
 UP bnd g17_mw1 160
 UP bnd g17_start1 1
 BV bnd g17_on2
 UP bnd g17_mw2 160
 UP bnd g17_start2 1
 BV bnd g17_on3
 UP bnd g17_mw3 160
 UP bnd g17_start3 1
 BV bnd g17_on4
 UP bnd g17_mw4 160
 UP bnd g17_start4 1
 BV bnd g17_on5
 UP bnd g17_mw5 160
 UP bnd g17_start5 1
 BV bnd g17_on6
 UP bnd g17_mw6 160
 UP bnd g17_start6 1
 BV bnd g18_on1
 UP bnd g18_mw1 60
 UP bnd g18_start1 1
 BV bnd g18_on2
 UP bnd g18_mw2 60
 UP bnd g18_start2 1
 BV bnd g18_on3
 UP bnd g18_mw3 60
 UP bnd g18_start3 1
 BV bnd g18_on4
 UP bnd g18_mw4 60
 UP bnd g18_start4 1
 BV bnd g18_on5
 UP bnd g18_mw5 60
 UP bnd g18_start5 1
 BV bnd g18_on6
 UP bnd g18_mw6 60
 UP bnd g18_start6 1
 BV bnd g19_on1
 UP bnd g19_mw1 160
 UP bnd g19_start1 1
 BV bnd g19_on2
 UP bnd g19_mw2 160
 UP bnd g19_start2 1
 BV bnd g19_on3
 UP bnd g19_mw3 160
 UP bnd g19_start3 1
 BV bnd g19_on4
 UP bnd g19_mw4 160
 UP bnd g19_start4 1
 BV bnd g19_on5
 UP bnd g19_mw5 160
 UP bnd g19_start5 1
 BV bnd g19_on6
 UP bnd g19_mw6 160
 UP bnd g19_start6 1
 BV bnd g20_on1
 UP bnd g20_mw1 200
 UP bnd g20_start1 1
 BV bnd g20_on2
 UP bnd g20_mw2 200
 UP bnd g20_start2 1
 BV bnd g20_on3
 UP bnd g20_mw3 200
 UP bnd g20_start3 1
 BV bnd g20_on4
 UP bnd g20_mw4 200
 UP bnd g20_start4 1
 BV bnd g20_on5
 UP bnd g20_mw5 200
 UP bnd g20_start5 1
 BV bnd g20_on6
 UP bnd g20_mw6 200
 UP bnd g20_start6 1
ENDATA
