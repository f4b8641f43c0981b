package dev.dunlin;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every way out of the process leads past {@code CallGuard}. */
class OutsideCallRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          org\\.apache\\.hc\\..*;                                      platform\\.http\\..*
          java\\.net\\.InetAddress\\.get(All)?ByName.*;                 platform\\.http\\..*
          jakarta\\.mail\\.(Transport|Service|Store)\\..*;              mail\\.Smtp(Connection|Calls)
          java\\.nio\\.channels\\.\\w*(Socket|Datagram)Channel\\.open.*; mail\\.InterruptibleSockets
          org\\.apache\\.kafka\\..*;                                   webhook\\.destination\\.kafka\\..*
          software\\.amazon\\..*;                                      webhook\\.destination\\.eventbridge\\..*
          com\\.stripe\\..*;                                           processor\\.stripe\\..*
          .*\\.(Topic|Bus)Publisher\\.open.*;                          webhook\\.destination\\.client\\.Destinations
          """)
  void aClientIsUsedOnlyBehindTheGuard(String client, String users) {
    assertThat(usersOf(client)).isNotEmpty().allMatch(user -> user.matches(users));
  }

  @Test
  void nothingOpensAConnectionOfItsOwn() {
    assertThat(
            usersOf(
                String.join(
                    "|",
                    "java\\.net\\.(Datagram|Multicast)?Socket\\.(<init>|connect).*",
                    "java\\.net\\.InetSocketAddress\\.<init>\\(java.lang.String.*",
                    "javax\\.net\\.(ssl\\.SSL)?SocketFactory\\.createSocket.*",
                    "java\\.net\\.URL\\.(open|getContent).*",
                    "java\\.net\\.http\\..*",
                    "jakarta\\.ws\\.rs\\.client\\..*",
                    "org\\.eclipse\\.microprofile\\.rest\\.client\\..*",
                    "com\\.stripe\\.net\\.HttpURLConnectionClient\\..*",
                    "com\\.stripe\\.StripeClient\\.(builder|<init>\\(java.lang.String).*")))
        .isEmpty();
  }

  @Test
  void everyWayOutAsksTheGuard() {
    assertThat(usersOf(".*CallGuard\\.requireNothingHeld.*"))
        .contains(
            "platform.http.GuardedHttpClient",
            "platform.http.DirectEgress",
            "platform.http.OutgoingUrl",
            "processor.call.ProcessorClient",
            "mail.SmtpConnection",
            "webhook.destination.client.Destinations");
  }

  private static Stream<String> usersOf(String member) {
    Pattern pattern = Pattern.compile(member);
    return EarClasses.ALL.stream()
        .flatMap(type -> type.getAccessesFromSelf().stream())
        .filter(access -> pattern.matcher(access.getTarget().getFullName()).matches())
        .map(JavaAccess::getOriginOwner)
        .map(OutsideCallRulesTest::name)
        .distinct();
  }

  private static String name(JavaClass type) {
    return type.getName().replaceFirst("^dev\\.dunlin\\.", "").replaceFirst("\\$.*", "");
  }
}
