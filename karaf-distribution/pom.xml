<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.opendaylight.odlparent</groupId>
    <artifactId>karaf4-parent</artifactId>
    <version>13.1.3</version>
    <relativePath/>
  </parent>

  <groupId>org.circuitpce</groupId>
  <artifactId>circuit-pce</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Circuit PCE :: distribution</name>
  <description>Karaf, set up to boot the PCE</description>

  <licenses>
    <license>
      <name>EPL-2.0</name>
      <url>https://www.eclipse.org/legal/epl-2.0/</url>
    </license>
  </licenses>

  <properties>
    <karaf.localFeature>odl-circuit-pce</karaf.localFeature>
    <karaf.archiveZip>false</karaf.archiveZip>
    <cyclonedx.skip>true</cyclonedx.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.circuitpce</groupId>
      <artifactId>odl-circuit-pce</artifactId>
      <version>${project.version}</version>
      <classifier>features</classifier>
      <type>xml</type>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <!-- populate-local-repo reads this as a URI, and fails where the clone's path has a space. -->
          <execution>
            <id>escape-boot-repository</id>
            <phase>compile</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <makeurl property="etc.url" file="${project.build.directory}/assembly/etc"/>
                <replace file="${project.build.directory}/assembly/etc/org.apache.karaf.features.cfg"
                         failOnNoReplacements="true" token="file:${karaf.etc}/" value="${etc.url}"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>adapt-assembly</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="home" location="${project.build.directory}/assembly"/>
                <makeurl property="etc.url" file="${home}/etc"/>
                <replace file="${home}/etc/org.apache.karaf.features.cfg" failOnNoReplacements="true"
                         token="${etc.url}" value="file:${karaf.etc}/"/>
                <!-- The Windows scripts would start without setting a password. -->
                <delete>
                  <fileset dir="${home}" includes="CONTRIBUTING.md README.md LICENSE bin/*.bat"/>
                </delete>
                <copy todir="${home}">
                  <fileset dir="${project.basedir}/.." includes="LICENSE README.md docs/** examples/*"/>
                </copy>
                <concat destfile="${home}/etc/custom.properties" append="true">
                  <fileset file="src/main/appended/custom.properties"/>
                </concat>
                <concat destfile="${home}/etc/system.properties" append="true">
                  <fileset file="src/main/appended/system.properties"/>
                </concat>
                <concat destfile="${home}/etc/org.ops4j.pax.web.cfg" append="true">
                  <fileset file="src/main/appended/org.ops4j.pax.web.cfg"/>
                </concat>
                <concat destfile="${home}/etc/shell.init.script" append="true">
                  <fileset file="src/main/appended/shell.init.script"/>
                </concat>
                <!-- bin/client reads this too, and knows only the default. -->
                <replace file="${home}/etc/org.apache.karaf.shell.cfg" failOnNoReplacements="true"
                         token="sshHost = 0.0.0.0" value="sshHost = ${circuit.pce.shell.address:-127.0.0.1}"/>
                <!-- At a boot JMX is started twice, and a stop fails while the connector is starting on a thread of
                     its own. That leaves the old registry on its port, with no connector in it. -->
                <replace file="${home}/etc/org.apache.karaf.management.cfg" failOnNoReplacements="true"
                         token="threaded = true" value="threaded = false"/>
                <!-- The feature with all that it depends on, for a controller that has no network.
                     OpenDaylight takes no snapshot version from a KAR. -->
                <jar destfile="${project.build.directory}/circuit-pce-${project.version}.kar" compress="false">
                  <manifest>
                    <attribute name="Karaf-Feature-Repos"
                        value="mvn:org.circuitpce/odl-circuit-pce/${project.version}/xml/features"/>
                  </manifest>
                  <zipfileset dir="${home}/system" prefix="repository"/>
                </jar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
