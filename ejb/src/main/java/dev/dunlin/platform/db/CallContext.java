package dev.dunlin.platform.db;

import org.jspecify.annotations.Nullable;

/** For which account a transaction runs, and who caused it. The operator's has no account. */
public record CallContext(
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

  public static final CallContext SYSTEM = new CallContext(null, ActorType.SYSTEM, null, null);

  public static CallContext system(String accountId) {
    return SYSTEM.in(accountId);
  }

  public CallContext in(String otherAccountId) {
    return new CallContext(otherAccountId, actorType, actorId, correlationId);
  }

  /** Whether someone waits for the answer. */
  public boolean isRequest() {
    return actorType != ActorType.SYSTEM;
  }
}
