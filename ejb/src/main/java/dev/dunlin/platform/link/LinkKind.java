package dev.dunlin.platform.link;

/** What a link opens. Its path is signed with it, so a token of one kind opens no other. */
public enum LinkKind {
  CHECKOUT("/checkout"),
  INVOICE("/invoice"),
  PORTAL("/portal"),
  /** The portal's payment method page alone, for dunning emails. */
  PAYMENT_METHOD("/update-payment-method");

  private final String path;

  LinkKind(String path) {
    this.path = path;
  }

  public String path() {
    return path;
  }
}
