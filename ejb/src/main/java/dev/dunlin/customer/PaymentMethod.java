package dev.dunlin.customer;

import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.LinkKind;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A processor's token for one of a customer's cards or accounts. */
@Entity
@Table(name = "payment_method")
public class PaymentMethod extends AccountEntity {
  /** What a processor knows a method by. Equal fingerprints mean the same card. */
  public record Vaulted(
      String processorId, String token, String label, @Nullable String fingerprint) {}

  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "processor_id")
  private String processorId;

  private String token;
  private String label;
  private @Nullable String fingerprint;
  private @Nullable String metadata;
  private boolean detached;

  /** The page on which the customer gave it, and that page's subject, while it is unproven. */
  @Column(name = "given_on")
  @Enumerated(EnumType.STRING)
  private @Nullable LinkKind givenOn;

  @Column(name = "given_for")
  private @Nullable String givenFor;

  protected PaymentMethod() {}

  PaymentMethod(
      CreationStamp stamp, String customerId, Vaulted vaulted, @Nullable ObjectNode metadata) {
    super("pm", stamp);
    this.customerId = customerId;
    this.processorId = vaulted.processorId();
    this.token = vaulted.token();
    this.label = vaulted.label();
    this.fingerprint = vaulted.fingerprint();
    this.metadata = Json.writeNullable(metadata);
  }

  void detach() {
    detached = true;
    stopAwaitingProof();
  }

  void awaitProof(LinkKind page, String subjectId) {
    givenOn = page;
    givenFor = subjectId;
  }

  /** Returns the page on which it was given, if it was unproven. */
  Optional<LinkKind> stopAwaitingProof() {
    Optional<LinkKind> page = givenOn();
    givenOn = null;
    givenFor = null;
    return page;
  }

  /** The page on which it was given, if it is unproven. */
  public Optional<LinkKind> givenOn() {
    return Optional.ofNullable(givenOn);
  }

  public boolean isUnproven() {
    return givenOn != null;
  }

  boolean isUnprovenFrom(String subjectId) {
    return subjectId.equals(givenFor);
  }

  @Override
  public boolean isDeleted() {
    return detached;
  }

  public String customerId() {
    return customerId;
  }

  public String processorId() {
    return processorId;
  }

  public String token() {
    return token;
  }

  public String label() {
    return label;
  }

  public @Nullable String fingerprint() {
    return fingerprint;
  }

  PaymentMethodView view() {
    return new PaymentMethodView(
        id(),
        "payment_method",
        createdAt(),
        livemode(),
        customerId,
        processorId,
        label,
        fingerprint,
        Json.object(metadata));
  }
}
