<?xml version="1.0" encoding="UTF-8"?>
<!--
  WildFly with only the subsystems that Dunlin uses. An expression such as dunlin.db.url reads the
  environment variable DUNLIN_DB_URL; docs/reference/settings.md lists them all.
-->
<server xmlns="urn:jboss:domain:community:20.0">
  <extensions>
    <extension module="org.jboss.as.connector"/>
    <extension module="org.jboss.as.deployment-scanner"/>
    <extension module="org.jboss.as.ee"/>
    <extension module="org.jboss.as.ejb3"/>
    <extension module="org.jboss.as.jaxrs"/>
    <extension module="org.jboss.as.jpa"/>
    <extension module="org.jboss.as.logging"/>
    <extension module="org.jboss.as.mail"/>
    <extension module="org.jboss.as.naming"/>
    <extension module="org.jboss.as.transactions"/>
    <extension module="org.jboss.as.weld"/>
    <extension module="org.wildfly.extension.batch.jberet"/>
    <extension module="org.wildfly.extension.bean-validation"/>
    <extension module="org.wildfly.extension.elytron"/>
    <extension module="org.wildfly.extension.io"/>
    <extension module="org.wildfly.extension.microprofile.config-smallrye"/>
    <extension module="org.wildfly.extension.microprofile.fault-tolerance-smallrye"/>
    <extension module="org.wildfly.extension.microprofile.openapi-smallrye"/>
    <extension module="org.wildfly.extension.microprofile.telemetry"/>
    <extension module="org.wildfly.extension.opentelemetry"/>
    <extension module="org.wildfly.extension.request-controller"/>
    <extension module="org.wildfly.extension.undertow"/>
  </extensions>

  <system-properties>
    <!-- After SIGTERM, requests in progress get this many seconds to finish. -->
    <property name="org.wildfly.sigterm.suspend.timeout" value="10"/>
    <!-- A start waits for the database, and for a migration. The server would give up after five minutes. -->
    <property name="jboss.as.management.blocking.timeout" value="2000000"/>
    <!-- A handler's formatter takes no expression, so DUNLIN_LOG_FORMAT chooses between handlers by these. -->
    <property name="log.text.when.json" value="false"/>
    <property name="log.json.when.json" value="true"/>
  </system-properties>

  <!--
    There is no management port unless management.yaml is asked for. The health subsystems need one,
    so they are left out: Dunlin serves /health itself.
  -->

  <profile>
    <subsystem xmlns="urn:jboss:domain:datasources:7.2">
      <datasources>
        <!-- One non-XA datasource for JPA, plain JDBC and the job repository, so that they commit as one. -->
        <datasource jndi-name="java:jboss/datasources/DunlinDS" pool-name="DunlinDS">
          <connection-url>${dunlin.db.url}</connection-url>
          <connection-property name="ApplicationName">dunlin</connection-property>
          <connection-property name="connectTimeout">3</connection-property>
          <connection-property name="loginTimeout">5</connection-property>
          <connection-property name="socketTimeout">300</connection-property>
          <connection-property name="reWriteBatchedInserts">true</connection-property>
          <connection-property name="tcpKeepAlive">true</connection-property>
          <driver>postgresql</driver>
          <transaction-isolation>TRANSACTION_READ_COMMITTED</transaction-isolation>
          <pool>
            <min-pool-size>4</min-pool-size>
            <max-pool-size>${dunlin.db.pool.size:50}</max-pool-size>
            <flush-strategy>AllInvalidIdleConnections</flush-strategy>
          </pool>
          <security user-name="${dunlin.db.user}" password="${dunlin.db.password}"/>
          <!-- Checked as it leaves the pool, so that a restart of PostgreSQL heals by itself. -->
          <validation>
            <valid-connection-checker class-name="org.jboss.jca.adapters.jdbc.extensions.novendor.JDBC4ValidConnectionChecker">
              <config-property name="pingTimeOut">2</config-property>
            </valid-connection-checker>
            <validate-on-match>true</validate-on-match>
            <use-fast-fail>true</use-fast-fail>
            <exception-sorter class-name="org.jboss.jca.adapters.jdbc.extensions.postgres.PostgreSQLExceptionSorter"/>
          </validation>
          <timeout>
            <blocking-timeout-millis>5000</blocking-timeout-millis>
          </timeout>
          <statement>
            <prepared-statement-cache-size>128</prepared-statement-cache-size>
          </statement>
        </datasource>
        <drivers>
          <driver name="postgresql" module="org.postgresql">
            <!-- PostgreSQL's driver, made to wait for the database at a start, and to give up on a frozen one. -->
            <driver-class>dev.dunlin.driver.WatchfulDriver</driver-class>
          </driver>
        </drivers>
      </datasources>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:batch-jberet:3.0">
      <default-job-repository name="dunlin"/>
      <default-thread-pool name="batch"/>
      <job-repository name="dunlin">
        <jdbc data-source="DunlinDS"/>
      </job-repository>
      <thread-pool name="batch">
        <max-threads count="10"/>
        <keepalive-time time="30" unit="seconds"/>
      </thread-pool>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:ee:6.0">
      <spec-descriptor-property-replacement>false</spec-descriptor-property-replacement>
      <concurrent>
        <context-services>
          <context-service name="default" jndi-name="java:jboss/ee/concurrency/context/default"/>
        </context-services>
        <managed-thread-factories>
          <managed-thread-factory name="default" jndi-name="java:jboss/ee/concurrency/factory/default"
                                  context-service="default"/>
        </managed-thread-factories>
        <managed-executor-services>
          <!-- Room for all of Dunlin's workers, which block, and run for as long as work is due. -->
          <managed-executor-service name="default" jndi-name="java:jboss/ee/concurrency/executor/default"
                                    context-service="default" core-threads="32" max-threads="32"
                                    long-running-tasks="true"/>
        </managed-executor-services>
        <managed-scheduled-executor-services>
          <managed-scheduled-executor-service name="default" jndi-name="java:jboss/ee/concurrency/scheduler/default"
                                              context-service="default"/>
        </managed-scheduled-executor-services>
      </concurrent>
      <default-bindings context-service="java:jboss/ee/concurrency/context/default"
                        datasource="java:jboss/datasources/DunlinDS"
                        managed-executor-service="java:jboss/ee/concurrency/executor/default"
                        managed-scheduled-executor-service="java:jboss/ee/concurrency/scheduler/default"
                        managed-thread-factory="java:jboss/ee/concurrency/factory/default"/>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:ejb3:10.0">
      <session-bean>
        <stateless>
          <bean-instance-pool-ref pool-name="stateless"/>
        </stateless>
        <stateful default-access-timeout="5000" cache-ref="simple" passivation-disabled-cache-ref="simple"/>
        <singleton default-access-timeout="5000"/>
      </session-bean>
      <pools>
        <bean-instance-pools>
          <!-- More instances of each bean than there are threads, so that no call waits for one. -->
          <strict-max-pool name="stateless" max-pool-size="256"/>
        </bean-instance-pools>
      </pools>
      <caches>
        <simple-cache name="simple"/>
      </caches>
      <async thread-pool-name="default"/>
      <!-- The timer service insists on a store. Dunlin's timers are not persistent, so it stays empty. -->
      <timer-service thread-pool-name="default" default-data-store="unused">
        <data-stores>
          <file-data-store name="unused" path="timer-service-data" relative-to="jboss.server.data.dir"/>
        </data-stores>
      </timer-service>
      <thread-pools>
        <thread-pool name="default">
          <max-threads count="10"/>
          <keepalive-time time="60" unit="seconds"/>
        </thread-pool>
      </thread-pools>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:io:4.0" default-worker="default">
      <!-- Made on demand. Dunlin lets requests take 211, so health always finds one. -->
      <worker name="default" task-max-threads="256"/>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:undertow:community:14.0" default-server="default-server"
               default-virtual-host="default-host" default-servlet-container="default">
      <byte-buffer-pool name="default"/>
      <buffer-cache name="default"/>
      <server name="default-server">
        <!-- Dunlin has its own, lower limits on a body, and answers for them in the API's format. -->
        <http-listener name="default" socket-binding="http" max-post-size="1099511627776" max-header-size="32768"
                       request-parse-timeout="${dunlin.limits.body.seconds:30}000"/>
        <!-- WildFly would otherwise keep /console for a redirect to its own. -->
        <host name="default-host" alias="localhost" disable-console-redirect="true">
          <filter-ref name="dunlin-openapi" predicate="path('/openapi')"/>
        </host>
      </server>
      <servlet-container name="default" stack-trace-on-error="none"/>
      <filters>
        <!-- WildFly serves /openapi itself, outside Dunlin's turns, and keeps a copy for each reader. -->
        <request-limit name="dunlin-openapi" max-concurrent-requests="8" queue-size="100"/>
      </filters>
    </subsystem>

    <!-- Deploys what is in deployments/ once, at boot. -->
    <subsystem xmlns="urn:jboss:domain:deployment-scanner:2.0">
      <deployment-scanner path="deployments" relative-to="jboss.server.base.dir" scan-interval="0"
                          deployment-timeout="2000000"/>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:logging:8.0">
      <console-handler name="CONSOLE" enabled="${log.text.when.${dunlin.log.format:simple}:true}">
        <formatter>
          <named-formatter name="PATTERN"/>
        </formatter>
      </console-handler>
      <console-handler name="JSON_CONSOLE" enabled="${log.json.when.${dunlin.log.format:simple}:false}">
        <formatter>
          <named-formatter name="JSON"/>
        </formatter>
      </console-handler>
      <size-rotating-file-handler name="JSON_FILE" enabled="${log.json.when.${dunlin.log.format:simple}:false}">
        <formatter>
          <named-formatter name="JSON"/>
        </formatter>
        <file relative-to="jboss.server.log.dir" path="server.log"/>
        <rotate-size value="20m"/>
        <max-backup-index value="2"/>
      </size-rotating-file-handler>
      <size-rotating-file-handler name="FILE" enabled="${log.text.when.${dunlin.log.format:simple}:true}">
        <formatter>
          <named-formatter name="PATTERN"/>
        </formatter>
        <file relative-to="jboss.server.log.dir" path="server.log"/>
        <rotate-size value="20m"/>
        <max-backup-index value="2"/>
      </size-rotating-file-handler>
      <logger category="com.arjuna">
        <level name="WARN"/>
      </logger>
      <!-- Warns that there is no session clustering, which Dunlin does not use. -->
      <logger category="org.wildfly.clustering.web.undertow">
        <level name="ERROR"/>
      </logger>
      <!-- A line for every route, and warnings that quote any header that it cannot parse. -->
      <logger category="org.jboss.resteasy.resteasy_jaxrs.i18n">
        <level name="ERROR"/>
      </logger>
      <!-- Six lines of JNDI names for every bean. -->
      <logger category="org.jboss.as.ejb3.deployment">
        <level name="WARN"/>
      </logger>
      <root-logger>
        <level name="INFO"/>
        <handlers>
          <handler name="CONSOLE"/>
          <handler name="FILE"/>
          <handler name="JSON_CONSOLE"/>
          <handler name="JSON_FILE"/>
        </handlers>
      </root-logger>
      <formatter name="JSON">
        <json-formatter>
          <exception-output-type value="formatted"/>
        </json-formatter>
      </formatter>
      <formatter name="PATTERN">
        <pattern-formatter pattern="%d{yyyy-MM-dd HH:mm:ss,SSS} %-5p [%c] (%t) %s%e%n"/>
      </formatter>
    </subsystem>

    <subsystem xmlns="urn:wildfly:elytron:community:18.0" final-providers="elytron">
      <providers>
        <provider-loader name="elytron" module="org.wildfly.security.elytron"/>
      </providers>
      <security-domains>
        <security-domain name="management" default-realm="local" permission-mapper="login">
          <realm name="local"/>
        </security-domain>
      </security-domains>
      <security-realms>
        <identity-realm name="local" identity="$local"/>
      </security-realms>
      <mappers>
        <constant-permission-mapper name="login">
          <permission-set name="login"/>
        </constant-permission-mapper>
      </mappers>
      <permission-sets>
        <permission-set name="login">
          <permission class-name="org.wildfly.security.auth.permission.LoginPermission"/>
        </permission-set>
      </permission-sets>
      <http>
        <!-- The realm holds no password, so management over plain HTTP admits nobody. -->
        <http-authentication-factory name="nobody" security-domain="management" http-server-mechanism-factory="global">
          <mechanism-configuration>
            <mechanism mechanism-name="BASIC"/>
          </mechanism-configuration>
        </http-authentication-factory>
        <provider-http-server-mechanism-factory name="global"/>
      </http>
      <sasl>
        <sasl-authentication-factory name="local-user" sasl-server-factory="configured" security-domain="management">
          <mechanism-configuration>
            <mechanism mechanism-name="JBOSS-LOCAL-USER"/>
          </mechanism-configuration>
        </sasl-authentication-factory>
        <configurable-sasl-server-factory name="configured" sasl-server-factory="global">
          <properties>
            <property name="wildfly.sasl.local-user.default-user" value="$local"/>
            <property name="wildfly.sasl.local-user.challenge-path" value="${jboss.server.temp.dir}/auth"/>
          </properties>
        </configurable-sasl-server-factory>
        <provider-sasl-server-factory name="global"/>
      </sasl>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:jca:6.0">
      <archive-validation enabled="false"/>
      <bean-validation enabled="false"/>
      <default-workmanager>
        <short-running-threads>
          <core-threads count="2"/>
          <queue-length count="50"/>
          <max-threads count="10"/>
        </short-running-threads>
      </default-workmanager>
      <cached-connection-manager/>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:transactions:6.0">
      <!-- Only XA recovery tells nodes apart by this name, and Dunlin uses no XA. -->
      <core-environment node-identifier="dunlin">
        <process-id>
          <uuid/>
        </process-id>
      </core-environment>
      <recovery-environment socket-binding="txn-recovery-environment" status-socket-binding="txn-status-manager"/>
      <object-store path="tx-object-store" relative-to="jboss.server.data.dir"/>
    </subsystem>

    <subsystem xmlns="urn:jboss:domain:bean-validation:1.0"/>
    <subsystem xmlns="urn:jboss:domain:jaxrs:5.0"/>
    <subsystem xmlns="urn:jboss:domain:jpa:1.1">
      <jpa default-extended-persistence-inheritance="DEEP"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:mail:4.0"/>
    <subsystem xmlns="urn:jboss:domain:naming:2.0"/>
    <subsystem xmlns="urn:jboss:domain:request-controller:1.0"/>
    <subsystem xmlns="urn:jboss:domain:weld:5.0"/>
    <subsystem xmlns="urn:wildfly:microprofile-config-smallrye:2.0"/>
    <subsystem xmlns="urn:wildfly:microprofile-fault-tolerance-smallrye:1.0"/>
    <subsystem xmlns="urn:wildfly:microprofile-openapi-smallrye:1.0"/>
    <!-- The EAR keeps these off until DUNLIN_OTLP_ENDPOINT is set. -->
    <subsystem xmlns="urn:wildfly:microprofile-telemetry:1.0"/>
    <subsystem xmlns="urn:wildfly:opentelemetry:1.1"/>
  </profile>

  <interfaces>
    <interface name="public">
      <inet-address value="${dunlin.http.host:127.0.0.1}"/>
    </interface>
    <interface name="management">
      <inet-address value="127.0.0.1"/>
    </interface>
  </interfaces>

  <socket-binding-group name="standard-sockets" default-interface="management">
    <socket-binding name="http" interface="public" port="${dunlin.http.port:8080}"/>
    <!-- Opened only by management.yaml. -->
    <socket-binding name="management-http" port="${dunlin.management.port:9990}"/>
    <!-- Required by the transactions subsystem, and never opened. -->
    <socket-binding name="txn-recovery-environment" port="4712"/>
    <socket-binding name="txn-status-manager" port="4713"/>
  </socket-binding-group>
</server>
