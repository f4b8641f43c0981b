package dev.dunlin.processor.stripe.fake;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The fake's customers, their cards, and the page on which they save one. */
public final class StripeCustomers {
  private final StripeObjects objects;

  StripeCustomers(StripeObjects objects) {
    this.objects = objects;
  }

  public String create() {
    synchronized (objects) {
      return objects.add("cus", "customer", Map.of()).get("id").asString();
    }
  }

  public int count() {
    synchronized (objects) {
      return objects.all("customer").size();
    }
  }

  /** A card that acts as {@link StripeBook} describes. With no customer it is not attached. */
  public String card(@Nullable String customer, String acts, String last4) {
    synchronized (objects) {
      ObjectNode method = objects.add("pm", "payment_method", Map.of());
      method.put("type", "card").put("customer", customer).put("acts", acts);
      ObjectNode card = method.putObject("card");
      card.put("brand", "visa").put("last4", last4).put("fingerprint", "print" + last4);
      return method.get("id").asString();
    }
  }

  /** A new customer's only card. */
  public String card(String acts) {
    return card(create(), acts, "4242");
  }

  public void makeDefault(String customer, String method) {
    synchronized (objects) {
      objects
          .get(customer, null)
          .putObject("invoice_settings")
          .put("default_payment_method", method);
    }
  }

  public void detach(String method) {
    synchronized (objects) {
      objects.get(method, null).putNull("customer");
    }
  }

  public void delete(String customer) {
    synchronized (objects) {
      objects.get(customer, null).put("deleted", true);
      objects.all("payment_method").stream()
          .filter(method -> StripeObjects.is(method, "customer", customer))
          .forEach(method -> method.putNull("customer"));
    }
  }

  /** Plays the customer who fills in the hosted page. */
  public void completeSetup(String sessionId, String last4) {
    completeSetup(sessionId, "ok", last4);
  }

  public void completeSetup(String sessionId, String acts, String last4) {
    synchronized (objects) {
      ObjectNode session = objects.get(sessionId, null);
      String customer = session.path("customer").stringValueOpt().orElse(null);
      if (customer == null && StripeObjects.is(session, "customer_creation", "always")) {
        customer = create();
      }
      ObjectNode setup = objects.add("seti", "setup_intent", Map.of()).put("status", "succeeded");
      setup.put("payment_method", card(customer, acts, last4));
      session.put("status", "complete").putNull("url").set("setup_intent", setup.get("id"));
      objects.emit("checkout.session.completed", session);
    }
  }

  ObjectNode openSession(Map<String, String> params) {
    if (!"setup".equals(params.get("mode")) || !params.containsKey("success_url")) {
      throw Answer.invalid("parameter_missing", "success_url");
    }
    ObjectNode session = objects.add("cs", "checkout.session", params).put("status", "open");
    session.put("customer", params.get("customer"));
    session.put("customer_creation", params.get("customer_creation"));
    session.put("success_url", params.get("success_url"));
    session.put("url", "https://checkout.example.com/" + session.get("id").asString());
    return session.put("expires_at", session.get("created").asLong() + 86_400);
  }

  ObjectNode session(String id, Map<String, String> params) {
    ObjectNode session = objects.get(id, null).deepCopy();
    if (params.containsValue("setup_intent.payment_method") && session.has("setup_intent")) {
      ObjectNode setup = objects.get(session.get("setup_intent").asString(), null).deepCopy();
      setup.set("payment_method", objects.get(setup.get("payment_method").asString(), null));
      session.set("setup_intent", setup);
    }
    return session;
  }
}
