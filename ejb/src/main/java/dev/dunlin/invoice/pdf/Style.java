package dev.dunlin.invoice.pdf;

/** How text looks. Sizes are in points, and colours are 0xRRGGBB. */
record Style(float size, boolean isBold, int colour) {
  private static final int INK = 0x1A1F2B;
  private static final int GREY = 0x5F6675;

  static final Style TITLE = new Style(22, true, INK);
  static final Style HEADLINE = new Style(14, true, INK);
  static final Style STRONG = new Style(9, true, INK);
  static final Style BODY = new Style(9, false, INK);
  static final Style LABEL = new Style(9, false, GREY);
  static final Style NOTE = new Style(8, false, GREY);

  float lineHeight() {
    return size * 1.5f;
  }
}
