package dev.dunlin.money;

/** An amount would pass {@link Atoms#MAX}. */
public final class AmountTooLarge extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  AmountTooLarge() {
    super("The amount would be larger than the limit of " + Atoms.MAX + " atoms.");
  }
}
