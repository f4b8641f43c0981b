<?xml version="1.0" encoding="UTF-8"?>
<!-- An item is up to 100 charges, refunds or invoices of one account. A refund can be adopted only after its charge. -->
<job id="recover" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0" restartable="true">
  <properties>
    <property name="execution_id" value="#{jobParameters['execution_id']}"/>
    <property name="account_id" value="#{jobParameters['account_id']}"/>
    <property name="from" value="#{jobParameters['from']}"/>
  </properties>
  <listeners>
    <listener ref="jobWatcher"/>
  </listeners>
  <step id="mark-accounts" next="recheck-charges">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="mark-accounts"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="recheck-charges" next="recheck-refunds">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="recheck-charges"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="recheck-refunds" next="adopt-charges">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="recheck-refunds"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="adopt-charges" next="find-lost-payments">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="adopt-charges"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="find-lost-payments" next="find-lost-changes">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="find-lost-payments"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="find-lost-changes" next="adopt-refunds">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="find-lost-changes"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="adopt-refunds" next="find-lost-refunds">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="adopt-refunds"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="find-lost-refunds" next="fetch-processor-events">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="find-lost-refunds"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
  <step id="fetch-processor-events">
    <listeners>
      <listener ref="failureRecorder"/>
    </listeners>
    <chunk item-count="1">
      <reader ref="sliceReader">
        <properties>
          <property name="sweep" value="processor-events"/>
        </properties>
      </reader>
      <writer ref="sliceWriter"/>
    </chunk>
  </step>
</job>
