package dev.dunlin.platform.db;

import org.jspecify.annotations.Nullable;

/** For which account a transaction runs, and who caused it. The operator's has no account. */
public record Scope(
    @Nullable String accountId,
    ActorType actorType,
    @Nullable String actorId,
    @Nullable String correlationId) {
  /** Who can cause an event. */
  public enum ActorType {
    SYSTEM,
    API_KEY,
    CUSTOMER,
    /** Someone signed in to the console. */
    USER
  }

  public static final Scope SYSTEM = new Scope(null, ActorType.SYSTEM, null, null);

  public static Scope system(String accountId) {
    return SYSTEM.in(accountId);
  }

  public Scope in(String otherAccountId) {
    return new Scope(otherAccountId, actorType, actorId, correlationId);
  }

  /** Someone waits for the answer, so what would otherwise be queued is done before it. */
  public boolean isRequest() {
    return actorType != ActorType.SYSTEM;
  }
}
