package dev.dunlin.platform.work;

/**
 * A kind of due work. Its name is stored, so it never changes.
 *
 * @param followsAccountClock whether it falls due by the account's clock, which a sandbox can
 *     freeze, rather than in real time
 * @param slotsPerLane how many batches of one account or endpoint may run at once on a node
 * @param threads how many batches may hold a thread at once on a node
 */
public record WorkKind(String name, boolean followsAccountClock, int slotsPerLane, int threads) {
  public static WorkKind billing(String name) {
    return new WorkKind(name, true, 2, 3);
  }
}
