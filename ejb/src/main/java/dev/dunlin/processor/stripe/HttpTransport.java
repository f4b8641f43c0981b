package dev.dunlin.processor.stripe;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.call.CallBudget;
import dev.dunlin.processor.call.ProcessorClient;
import dev.dunlin.processor.call.ProcessorRequest;
import java.util.concurrent.CompletableFuture;

/** What carries a request. In a server it is {@link ProcessorClient#send}. */
@FunctionalInterface
interface HttpTransport {
  CompletableFuture<CallResult> send(
      ProcessorConfig config, ProcessorRequest request, CallBudget budget);
}
