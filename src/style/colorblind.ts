/** Any two, and the grey, differ by at least 0.085 in Oklab, also under simulated protanopia, deuteranopia and tritanopia. */
export const COLORBLIND = {
  light: '#4c70d2 #eda829 #00a575 #d54810 #6838ac #55bcff #ca7dbc #922964 #195029'.split(' '),
  dark: '#5f8ae1 #fa9b00 #00bd91 #e6541f #933ad1 #9be7ff #d9a3dd #b92947 #f0e76c'.split(' '),
};
