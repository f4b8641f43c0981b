package dev.dunlin.web.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.identity.ConsoleRole;
import dev.dunlin.identity.ConsoleUser;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Screen;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleRoutesTest {
  private final ConsoleRoutes routes = new ConsoleRoutes();

  ConsoleRoutesTest() {
    Stream.of("", "keys/{id}", "keys/new", "/jobs")
        .forEach(path -> routes.page(path, visit -> Screen.titled("")));
  }

  @ParameterizedTest
  @CsvSource({
    "/console/acc_1, ''",
    "/console/acc_1/, ''",
    "/console/acc_1/keys/key_1?a=b/c, keys/{id}",
    "/console/acc_1/keys/new, keys/new",
    "/console/jobs, /jobs",
    "/console/acc_1//jobs, ",
    "/console/acc_1/jobs, ",
    "/console/keys/new, ",
    "/console, "
  })
  void aPageIsEitherWithinAnAccountOrOutsideAll(String url, String pattern) {
    assertThat(routes.match(url).map(match -> match.route().pattern()).orElse(null))
        .isEqualTo(pattern);
  }

  @ParameterizedTest
  @CsvSource({
    "VIEWER, acc_1, acc_1, false",
    "OPERATOR, acc_1, acc_1, true",
    "ADMIN, acc_1, acc_2, false",
    "ADMIN, acc_1, , false",
    "OPERATOR, , , true"
  })
  void anActionTakesAnOperatorOfItsAccount(
      ConsoleRole role, String limitedTo, String account, boolean admitted) {
    ConsoleUser user =
        new ConsoleUser(
            "",
            "",
            Instant.EPOCH,
            "",
            role,
            limitedTo == null ? null : List.of(limitedTo),
            true,
            false,
            null);

    assertThat(routes.action("act", visit -> Form.titled("")).admits(user, account))
        .isEqualTo(admitted);
  }
}
