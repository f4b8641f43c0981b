package dev.dunlin.it.system.release;

import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.PrivateFiles;
import dev.dunlin.cli.server.WildFly;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows docs/operate/deploying.md, as the release carries it, on a stock server of each kind. */
@Tag("system")
@EnabledOnOs(OS.LINUX)
class ExistingServersIT {
  private static final String STANDALONE_XML = "standalone/configuration/standalone.xml";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path directory;

  private static Release release;
  @AutoClose private static GuidedInstallation wildFly;
  @AutoClose private static GuidedInstallation liberty;

  @BeforeAll
  static void followTheGuide() throws Exception {
    release = Release.unpackInto(directory);
    Downloads downloads = new Downloads(Checkout.fromSystemProperties());
    Path first = PrivateFiles.createDirectory(directory.resolve("first"));
    wildFly =
        new GuidedInstallation(release, StockServer.wildFly(downloads, first), downloads, first);
    wildFly.start();
    Path second = PrivateFiles.createDirectory(directory.resolve("second"));
    liberty =
        new GuidedInstallation(release, StockServer.liberty(downloads, second), downloads, second);
    liberty.start();
    wildFly.startDatabaseOnceTheServerWaits();
    liberty.startDatabaseOnceTheServerWaits();

    wildFly.terminal().awaitOutput("WFLYSRV0025", wildFly.server().kind().failedCodes());
    liberty
        .terminal()
        .awaitOutput("CWWKZ0001I: Application dunlin", liberty.server().kind().failedCodes());
  }

  static Stream<Named<GuidedInstallation>> installations() {
    return Stream.of(Named.of("WildFly", wildFly), Named.of("Liberty", liberty));
  }

  @ParameterizedTest(autoCloseArguments = false)
  @MethodSource("installations")
  void billsDeliversAndReconciles(GuidedInstallation installation) throws Exception {
    assertThat(installation.runInAnotherTerminal("The first account"))
        .containsSubsequence("\"UP\"", "\"admin\"", "\"Sandbox\"")
        .contains("api_key");

    SmokeCheck.assertDoneBy(installation.operator());
  }

  @ParameterizedTest(autoCloseArguments = false)
  @MethodSource("installations")
  void servesItsPagesBesideTheOtherApplication(GuidedInstallation installation) throws IOException {
    assertThat(page(installation.server().shop().toString())).isEqualTo(StockServer.SHOP_PAGE);
    assertThat(page(installation.url() + "/console")).contains("type=\"password\"");
    assertThat(page(installation.url() + "/openapi")).contains("/v1/subscriptions");
  }

  @ParameterizedTest(autoCloseArguments = false)
  @MethodSource("installations")
  void listensOnlyOnLoopback(GuidedInstallation installation) throws IOException {
    assertThat(installation.terminal().listeners())
        .isNotEmpty()
        .allMatch(InetAddress::isLoopbackAddress);
  }

  @Test
  void givesWildFlyAllThatTheLaunchersConfigurationHas() throws IOException {
    Path whole = release.home().resolve("server-config/wildfly/configuration/standalone.xml");

    assertThat(ConfigurationDrift.WILDFLY.neededFrom(whole))
        .contains("/batch-jberet/job-repository[dunlin]/jdbc@data-source=DunlinDS")
        .filteredOn(not(XmlFacts.of(jbossHome().resolve(STANDALONE_XML))::contains))
        .isEmpty();
  }

  @Test
  void givesLibertyAllThatTheLaunchersConfigurationHas() throws IOException {
    Path whole = release.home().resolve("server-config/liberty/server.xml");
    Path addition = release.home().resolve("server-config/existing/liberty/dunlin.xml");

    assertThat(ConfigurationDrift.LIBERTY.neededFrom(whole))
        .contains("/featureManager/feature=batch-2.1")
        .filteredOn(not(XmlFacts.of(addition)::contains))
        .isEmpty();
  }

  @Test
  void theScriptBringsAnOlderInstallationUpToDate() throws IOException {
    String configured = Files.readString(jbossHome().resolve(STANDALONE_XML));
    String older =
        configured
            .replaceFirst("(name=\"socketTimeout\">\\s*)\\d+", "$17")
            .replace("dev.dunlin.driver.WatchfulDriver", "org.postgresql.Driver")
            .replaceFirst("task-max-threads=\"\\d+\"", "task-max-threads=\"7\"");
    Path xml = copyOfWildFly("again", older);
    List<String> current = XmlFacts.of(jbossHome().resolve(STANDALONE_XML));
    assertThat(XmlFacts.of(xml)).filteredOn(not(current::contains)).hasSize(3);

    try (Shell script = runScriptOn("again")) {
      assertThat(script.awaitExit()).as(script.output()).isZero();
    }
    assertThat(XmlFacts.of(xml)).containsExactlyInAnyOrderElementsOf(current);
  }

  @Test
  void theScriptLeavesAServerAloneWhoseDefaultDatasourceIsTaken() throws IOException {
    Path stock = ((WildFly) wildFly.server().kind()).home().resolve(STANDALONE_XML);
    String taken = Files.readString(stock).replace("ExampleDS", "ShopDS");
    Path xml = copyOfWildFly("taken", taken);

    try (Shell script = runScriptOn("taken")) {
      assertThat(script.awaitExit()).isEqualTo(1);
      assertThat(script.output()).contains("Dunlin needs the default datasource");
    }
    assertThat(xml).hasContent(taken);
  }

  private static Path copyOfWildFly(String name, String standaloneXml) throws IOException {
    Path home = Files.createDirectory(directory.resolve(name));
    Shell.run(
        home,
        wildFly.server().variables(),
        """
        mkdir standalone
        cp -R "$JBOSS_HOME/bin" "$JBOSS_HOME/jboss-modules.jar" .
        cp -R "$JBOSS_HOME/standalone/configuration" standalone
        ln -s "$JBOSS_HOME/modules" .
        """);
    return Files.writeString(home.resolve(STANDALONE_XML), standaloneXml);
  }

  private static Shell runScriptOn(String name) throws IOException {
    String command =
        release
            .guide("WildFly")
            .lines()
            .filter(line -> line.contains("jboss-cli.sh"))
            .findFirst()
            .orElseThrow();
    Map<String, String> variables =
        Map.of(
            "JBOSS_HOME", directory.resolve(name).toString(),
            "JDK_JAVA_OPTIONS", System.getenv("DUNLIN_JAVA_OPTS"));
    return new Shell(release.home(), variables, command);
  }

  private static Path jbossHome() {
    return Path.of(wildFly.server().variables().get("JBOSS_HOME"));
  }

  private static String page(String url) throws IOException {
    return Shell.run(directory, Map.of("URL", url), "curl -fsSL \"$URL\"");
  }
}
