package dev.dunlin.platform.work;

/** One queue that takes its turn with the others: a kind of work for one account or endpoint. */
public record Lane(WorkKind kind, String accountId, String key) {
  /**
   * The part of an account's work that waits for one outside party, and so must hold up no other.
   * Its key sorts right after the account's, which is how a test clock finds it.
   */
  static Lane ofParty(WorkKind kind, String accountId, String party) {
    return new Lane(kind, accountId, accountId + "/" + party);
  }

  /** The party of such a lane. For any other, its key. */
  public String party() {
    return key.substring(key.indexOf('/') + 1);
  }
}
