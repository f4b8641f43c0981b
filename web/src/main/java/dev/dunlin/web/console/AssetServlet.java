package dev.dunlin.web.console;

import dev.dunlin.web.console.request.BrowserCall;
import jakarta.servlet.annotation.WebServlet;

/** Serves the stylesheets and scripts. */
@WebServlet(ConsoleAssets.PATH + "*")
public class AssetServlet extends BrowserServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void answer(BrowserCall call) {
    String name = call.path().substring(call.path().lastIndexOf('/') + 1);
    ConsoleAssets.Asset asset = ConsoleAssets.named(name);
    // While nodes are upgraded one by one, an old one may be asked for a new file.
    if (asset.version().equals(call.query().first("v"))) {
      call.header("Cache-Control", "public, max-age=31536000, immutable");
    }
    call.send(200, asset.mediaType(), out -> asset.content().writeTo(out));
  }
}
