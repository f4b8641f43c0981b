package dev.dunlin.it.system.release;

import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.server.AppServer;
import dev.dunlin.cli.server.Liberty;
import dev.dunlin.cli.server.WildFly;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/**
 * A server as its maker ships it, on free ports, with a shop deployed and nothing of Dunlin's.
 *
 * @param heading its section of the guide
 * @param variables those that the guide asks for
 */
record StockServer(String heading, AppServer kind, Map<String, String> variables, URI shop) {
  static final String SHOP_PAGE = "The shop is open";

  static StockServer wildFly(Downloads downloads, Path directory)
      throws IOException, InterruptedException {
    WildFly shipped = WildFly.install(downloads, directory);
    Path home = directory.resolve("wildfly");
    int http = Ports.anyFree();
    Shell.run(
        directory,
        Map.of("SHIPPED", shipped.home().toString()),
        """
        cp -R "$SHIPPED" wildfly
        echo 'JAVA_OPTS="$JAVA_OPTS -Djboss.http.port=%d -Djboss.https.port=0 -Djboss.management.http.port=0"' >> wildfly/bin/standalone.conf
        """
            .formatted(http));
    deployShop(home.resolve("standalone/deployments/ROOT.war"));
    return new StockServer(
        "WildFly",
        shipped,
        Map.of("JBOSS_HOME", home.toString(), "PORT", String.valueOf(Ports.anyFree())),
        URI.create("http://127.0.0.1:" + http + "/"));
  }

  static StockServer liberty(Downloads downloads, Path directory)
      throws IOException, InterruptedException {
    Liberty shipped = Liberty.install(downloads, directory, "shop");
    String port = String.valueOf(Ports.anyFree());
    Map<String, String> variables =
        Map.of(
            "WLP_HOME", shipped.home().toString(),
            "WLP_USER_DIR", shipped.userDirectory().toString(),
            "SERVER_DIR", shipped.base().toString(),
            "PORT", port);
    Shell.run(directory, variables, "\"$WLP_HOME/bin/server\" create shop");
    Path xml = shipped.base().resolve("server.xml");
    Files.writeString(
        xml, Files.readString(xml).replace("jsp-2.3", "pages-3.1").replace("9080", port));
    deployShop(shipped.deployments().resolve("shop.war"));
    return new StockServer(
        "Liberty", shipped, variables, URI.create("http://127.0.0.1:" + port + "/shop/"));
  }

  private static void deployShop(Path war) {
    ShrinkWrap.create(WebArchive.class)
        .addAsWebResource(new StringAsset(SHOP_PAGE), "index.html")
        .as(ZipExporter.class)
        .exportTo(war.toFile());
  }
}
