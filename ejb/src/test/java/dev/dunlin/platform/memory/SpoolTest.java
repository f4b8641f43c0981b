package dev.dunlin.platform.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoolTest {
  @ParameterizedTest
  @ValueSource(
      ints = {0, 1, Spool.ANSWER_BYTES_IN_MEMORY, Spool.ANSWER_BYTES_IN_MEMORY + 1, 3_000_000})
  void itSendsWhatWasWrittenSinceItWasEmptied(int length) throws IOException {
    byte[] answer = new byte[length];
    new Random(length).nextBytes(answer);
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    Spool spool = Spool.forAnswer();
    try (spool) {
      spool.write(new byte[2 * Spool.ANSWER_BYTES_IN_MEMORY + 1]);
    }

    try (spool) {
      spool.write(answer);
      spool.sendTo(sent);
    }

    assertThat(sent.toByteArray()).isEqualTo(answer);
  }
}
