package dev.dunlin.event;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.platform.Refusal;
import java.util.Base64;
import java.util.List;

/** A cursor is refused, or names the same place when it is written again. */
public final class FeedCursorTarget implements FuzzTarget {

  @Override
  public List<String> seeds() {
    return List.of(
        "812,790,801", "812 9223372036854775807,815 evt_abc ~", FeedCursor.START.encode());
  }

  /** The input is also tried inside the base64, which few random changes would get through. */
  @Override
  public void check(byte[] input) {
    check(FuzzTarget.text(input));
    check(Base64.getUrlEncoder().encodeToString(input));
  }

  private static void check(String text) {
    FeedCursor cursor;
    try {
      cursor = FeedCursor.decode(text);
    } catch (Refusal refused) {
      return;
    }
    assertThat(cursor.seen().firstMissing()).isNotNegative();
    assertThat(FeedCursor.decode(cursor.encode())).isEqualTo(cursor);
  }
}
