package dev.dunlin.it.api.routes;

import static dev.dunlin.it.Fields.text;

import dev.dunlin.it.Database;
import dev.dunlin.it.Deployed;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.payment.FakeGateway;
import dev.dunlin.it.webhook.FakeEventBridge;
import dev.dunlin.it.webhook.Receiver;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The accounts of a generated test, and the outside parties that they call, all on loopback. */
final class RouteFixture implements AutoCloseable {
  final Deployed dunlin;
  final Contract contract;
  final List<Example> examples;
  final Receiver listener;
  final FakeStripe stripe = new FakeStripe();
  final FakeEventBridge bus;
  final FakeGateway gateway = new FakeGateway();

  private final List<Sandbox> accounts = new ArrayList<>();
  private final Map<String, Sandbox> byResource = new HashMap<>();

  RouteFixture(Deployed dunlin) throws IOException {
    this.dunlin = dunlin;
    contract = new Contract(dunlin);
    examples = Example.all(contract);
    bus = new FakeEventBridge();
    listener = Receiver.answering(204);
  }

  ExampleObjects inNewAccount() {
    Sandbox account = Sandbox.frozenAt(dunlin, "2027-01-01");
    accounts.add(account);
    return new ExampleObjects(this, account);
  }

  /** New objects, in an account that only like examples use, so that none fills another's. */
  ExampleObjects objectsFor(Example example) {
    return new ExampleObjects(
        this,
        byResource.computeIfAbsent(
            example.resource() + example.route().takesId(), absent -> inNewAccount().shop()));
  }

  /** The objects of every GET, so that no list is empty. */
  ExampleObjects withObjectsToRead() {
    ExampleObjects objects = inNewAccount();
    examples.stream()
        .filter(example -> example.route().isRead())
        .flatMap(example -> example.request().names().stream())
        .forEach(objects::get);
    return objects;
  }

  /** The audit is clean in every account, and no work is parked but what an example has planted. */
  void assertSound() {
    unpark();
    accounts.forEach(Sandbox::assertSound);
  }

  private void unpark() {
    Database.of(dunlin)
        .run(
            "update due_work set parked_at = null, last_error = null where last_error = 'Planted' and account_id = any(?)",
            (Object) accounts.stream().map(Sandbox::id).toArray(String[]::new));
  }

  /** Leaves nothing that would call the ports once they are closed. */
  @Override
  public void close() {
    unpark();
    for (Sandbox account : accounts) {
      for (String kind : List.of("/v1/webhook-endpoints", "/v1/processors")) {
        account.api().list(kind).stream()
            .filter(object -> !object.path("kind").asString("").equals("sandbox"))
            .forEach(object -> account.api().send("DELETE", kind + "/" + text(object, "id"), null));
      }
    }
    listener.close();
    stripe.close();
    bus.close();
    gateway.close();
  }
}
