package dev.dunlin.web.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.web.transport.Transport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharesTest {
  private final Shares shares = new Shares(25, 20, 10, 100, new RateLimiter(3));

  @ParameterizedTest
  @CsvSource({
    "wildfly/configuration/standalone.xml, task-max-threads",
    "liberty/server.xml, coreThreads"
  })
  void allCallersTogetherLeaveAServerThreadsForHealth(String file, String attribute)
      throws IOException {
    long running =
        EnumSet.complementOf(EnumSet.of(Share.HEALTH)).stream()
            .flatMap(
                share -> IntStream.range(0, 3000).mapToObj(n -> shares.join(share, "" + n / 3)))
            .flatMap(Optional::stream)
            .filter(place -> place.turn().isDone())
            .count();
    Matcher threads =
        Pattern.compile(attribute + "=\"(\\d+)\"")
            .matcher(Files.readString(Path.of("../server-config", file)));

    assertThat(running + Transport.MOST_RECEIVING + Transport.MOST_LINGERING).isEqualTo(211);
    assertThat(threads.find()).isTrue();
    assertThat(Integer.parseInt(threads.group(1))).isGreaterThan(211 + 40);
  }

  @ParameterizedTest
  @CsvSource({"HOSTED_PAGES, 3", "INCOMING_WEBHOOKS, 3", "OTHERS, 9"})
  void pagesAndWebhooksHaveARateForEachCaller(Share share, int admitted) {
    for (String caller : List.of("one", "another")) {
      assertThat(IntStream.range(0, 9).filter(n -> shares.isWithinRate(share, caller, 7)))
          .hasSize(admitted);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /v1/imports, , API",
    "POST, /v1/imports, , UPLOADS",
    "POST, /api/acc_1/imports/, , UPLOADS",
    "POST, /v1/imports/imp_1/start, , API",
    "POST, /inbound/src_1, multipart/form-data, INCOMING_WEBHOOKS",
    "POST, /checkout/code, multipart/form-data, HOSTED_PAGES",
    "GET, /return, , HOSTED_PAGES",
    "GET, /health/ready, , HEALTH",
    "GET, /health/other, , OTHERS",
    "POST, /console/acc_1/imports/new, multipart/form-data; boundary=b, UPLOADS",
    "POST, /console/sign-in, multipart/form-data; boundary=b, OTHERS"
  })
  void aRequestBelongsToOneShare(String method, String path, String type, Share share) {
    assertThat(Share.of(method, path, type)).isEqualTo(share);
  }
}
