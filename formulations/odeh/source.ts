export const SOURCE = "Odeh, Abolhasan, Safaei, Franklin and Mao, Physical Communication, 2016";
