package dev.dunlin.platform.restore;

import dev.dunlin.platform.Ids;
import java.time.Instant;

/**
 * An account's processors may know of payments that its records lack. That stays so for good.
 *
 * @param restoredAt in real time; whatever was lost happened before it
 * @param isRecovered whether the recover job has been started for the account
 * @param hasTestClock if so, any time on its clock may have been reached before the restore
 */
public record RestoreMark(Instant restoredAt, boolean isRecovered, boolean hasTestClock) {
  /** Whether the object with this id was there before the restore. */
  public boolean follows(String id) {
    return Ids.madeAt(id).isBefore(restoredAt);
  }
}
