package dev.dunlin.processor.stripe;

import com.stripe.model.PaymentMethod;
import dev.dunlin.processor.Gateway;
import org.jspecify.annotations.Nullable;

/**
 * What Dunlin stores as a Stripe method's token. The customer is part of it, since a charge must
 * name them, and is looked for among their payments even after the method has been detached.
 */
record SavedMethod(String customer, String id, String type) {
  static SavedMethod parse(String token) {
    String[] parts = token.split("/", 3);
    return new SavedMethod(parts[0], parts[1], parts[2]);
  }

  /** Of a method that is attached to a customer. */
  static Gateway.Card card(PaymentMethod method) {
    if (method.getCustomer() == null || method.getId() == null || method.getType() == null) {
      throw StripeFailure.unusable("Stripe's payment method cannot be read");
    }
    String token = String.join("/", method.getCustomer(), method.getId(), method.getType());
    if (method.getCard() != null) {
      PaymentMethod.Card card = method.getCard();
      return ending(token, card.getBrand(), card.getLast4(), card.getFingerprint());
    }
    if (method.getSepaDebit() != null) {
      PaymentMethod.SepaDebit account = method.getSepaDebit();
      return ending(token, "SEPA account", account.getLast4(), account.getFingerprint());
    }
    if (method.getUsBankAccount() != null) {
      PaymentMethod.UsBankAccount account = method.getUsBankAccount();
      return ending(token, "bank account", account.getLast4(), account.getFingerprint());
    }
    return new Gateway.Card(token, title(method.getType()), null);
  }

  private static Gateway.Card ending(
      String token, @Nullable String name, String last4, @Nullable String fingerprint) {
    return new Gateway.Card(token, title(name) + " ending in " + last4, fingerprint);
  }

  private static String title(@Nullable String name) {
    return name == null || name.isEmpty()
        ? "Card"
        : Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('_', ' ');
  }
}
