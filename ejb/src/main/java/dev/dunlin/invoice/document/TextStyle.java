package dev.dunlin.invoice.document;

/** How text looks. Sizes are in points, and colours are 0xRRGGBB. */
record TextStyle(float size, boolean isBold, int colour) {
  private static final int INK = 0x1A1F2B;
  private static final int GREY = 0x5F6675;

  static final TextStyle TITLE = new TextStyle(22, true, INK);
  static final TextStyle HEADLINE = new TextStyle(14, true, INK);
  static final TextStyle STRONG = new TextStyle(9, true, INK);
  static final TextStyle BODY = new TextStyle(9, false, INK);
  static final TextStyle LABEL = new TextStyle(9, false, GREY);
  static final TextStyle NOTE = new TextStyle(8, false, GREY);

  float lineHeight() {
    return size * 1.5f;
  }
}
