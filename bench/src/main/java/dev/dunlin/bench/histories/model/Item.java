package dev.dunlin.bench.histories.model;

/** A quantity of one price. */
public record Item(Price price, long quantity) {
  /** What a whole period costs in advance. */
  public long rate() {
    return price.isMetered() ? 0 : price.unitAtoms * quantity;
  }

  @Override
  public String toString() {
    return price.isMetered() ? price.toString() : quantity + " × " + price;
  }
}
