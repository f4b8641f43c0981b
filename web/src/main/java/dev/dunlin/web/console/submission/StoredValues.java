package dev.dunlin.web.console.submission;

import dev.dunlin.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Closes the gap between merging a form and writing it. The merge reads without a lock, so the
 * fields are read under the object's lock once before it and once after it. Only if the two agree
 * does the write go on, in the transaction of the second reading.
 */
public final class StoredValues {
  /** The code of the refusal that asks for the form to be merged and sent again. */
  public static final String MERGE_AGAIN = "changed_meanwhile";

  private @Nullable JsonNode lastSeen;

  public void requireUnchanged(JsonNode underLock) {
    if (!underLock.equals(lastSeen)) {
      lastSeen = underLock;
      throw Refusal.conflict(
          MERGE_AGAIN, "Nothing was saved, because someone else keeps changing this. Try again.");
    }
  }
}
