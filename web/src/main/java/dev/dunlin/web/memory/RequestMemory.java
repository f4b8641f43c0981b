package dev.dunlin.web.memory;

import dev.dunlin.platform.memory.MemoryBudget;
import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.platform.memory.Spool;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a request holds. It is let go at the latest when the request ends, however that is. */
@RequestScoped
public class RequestMemory {
  private final Spool answer = Spool.forAnswer();
  private @Nullable MemoryShare share;

  public void open() {
    share = MemoryBudget.REQUESTS.open();
  }

  public boolean isLarge() {
    return share != null && share.isLarge();
  }

  /** Writes the answer now, and returns what sends it later. */
  public StreamingOutput spooled(StreamingOutput body) throws IOException {
    answer.close();
    body.write(answer);
    return answer::sendTo;
  }

  public void closeShare() {
    if (share != null) {
      share.close();
    }
  }

  @PreDestroy
  void end() {
    closeShare();
    answer.close();
  }
}
