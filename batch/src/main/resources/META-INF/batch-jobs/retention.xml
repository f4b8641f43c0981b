<?xml version="1.0" encoding="UTF-8"?>
<!-- An item is up to 1,000 old rows of one account. -->
<job id="retention" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0" restartable="true">
  <properties>
    <property name="execution_id" value="#{jobParameters['execution_id']}"/>
    <property name="account_id" value="#{jobParameters['account_id']}"/>
    <property name="to" value="#{jobParameters['to']}"/>
  </properties>
  <listeners>
    <listener ref="jobWatcher"/>
  </listeners>
  <step id="prune-events" next="prune-inbound-events">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="retention"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="prune-inbound-events" next="prune-checkout-sessions">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="inbound-retention"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="prune-checkout-sessions" next="prune-portal-sessions">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="checkout-retention"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="prune-portal-sessions">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="portal-retention"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
</job>
