package dev.dunlin.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SecretBoxTest {
  private final SecretBox box = new SecretBox("k".repeat(32).getBytes(UTF_8));

  @Property(seed = "2")
  void whatIsSealedOpensAndNeverLooksTheSameTwice(@ForAll String secret) {
    String sealed = box.seal(secret, "row");

    assertThat(box.open(sealed, "row")).isEqualTo(secret);
    assertThat(box.seal(secret, "row")).isNotEqualTo(sealed);
  }

  @Test
  void itOpensForNoOtherRowOrKey() {
    String sealed = box.seal("secret", "row");

    assertThatThrownBy(() -> box.open(sealed, "other row"))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> new SecretBox(new byte[32]).open(sealed, "row"))
        .hasMessageContaining("DUNLIN_MASTER_KEY");
  }

  @Test
  void theFirstKeySealsAndEveryKeyOpens() {
    byte[] next = "n".repeat(32).getBytes(UTF_8);
    SecretBox rotating = new SecretBox(next, "k".repeat(32).getBytes(UTF_8));
    String old = box.seal("secret", "row");
    String unnamed = old.replace(box.prefix(), "v1:");

    assertThat(rotating.open(old, "row")).isEqualTo("secret");
    assertThat(rotating.open(unnamed, "row")).isEqualTo("secret");
    assertThat(rotating.keyIdOf(unnamed, "row")).isEqualTo(box.sealingKeyId());
    assertThat(old).doesNotStartWith(rotating.prefix());
    assertThat(new SecretBox(next).open(rotating.seal("secret", "row"), "row")).isEqualTo("secret");
  }

  @Property(seed = "3")
  void anyChangedByteIsNoticed(@ForAll @IntRange(max = 33) int position) {
    byte[] stored =
        Base64.getDecoder().decode(box.seal("secret", "row").substring(box.prefix().length()));
    stored[position] ^= 1;

    assertThatThrownBy(
            () -> box.open(box.prefix() + Base64.getEncoder().encodeToString(stored), "row"))
        .isInstanceOf(IllegalStateException.class);
  }
}
