<?xml version="1.0" encoding="UTF-8"?>
<!-- An item is up to 500 rows. They commit with the import's checkpoint, so a restart repeats none. -->
<job id="import" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0" restartable="true">
  <properties>
    <property name="account_id" value="#{jobParameters['account_id']}"/>
    <property name="import_id" value="#{jobParameters['import_id']}"/>
    <property name="lease_token" value="#{jobParameters['lease_token']}"/>
  </properties>
  <listeners>
    <listener ref="jobWatcher"/>
    <listener ref="importListener"/>
  </listeners>

  <step id="import-rows" allow-start-if-complete="true">
    <properties>
      <!-- The first item waits for a pass over the whole file, and others may wait for Stripe. -->
      <property name="jakarta.transaction.global.timeout" value="3600"/>
    </properties>
    <chunk item-count="1">
      <reader ref="importReader"/>
      <writer ref="importWriter"/>
    </chunk>
  </step>
</job>
