<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.ellipsa</groupId>
  <artifactId>ellipsa</artifactId>
  <version>1.2.0</version>
  <name>Ellipsa</name>
  <description>Denoises diffusion tensor images with rank-preserving geometric means.</description>
  <licenses>
    <license><name>MIT</name></license>
  </licenses>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <ellipsa.data>${project.basedir}/../shared/data</ellipsa.data>
    <ellipsa.home>${project.build.directory}/ellipsa</ellipsa.home>
    <errorprone.main>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true</errorprone.main>
    <errorprone.test>-Xplugin:ErrorProne -Xep:NullAway:OFF -XepOpt:NullAway:OnlyNullMarked=true</errorprone.test>
    <warnings>-Werror</warnings>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>5.14.5</version>
        <type>pom</type><scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.ejml</groupId><artifactId>ejml-ddense</artifactId><version>0.46.1</version></dependency>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.15.0</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId><version>1.14.1</version></dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId><artifactId>JTransforms</artifactId><version>3.2</version>
      <exclusions><exclusion><groupId>junit</groupId><artifactId>junit</artifactId></exclusion></exclusions>
    </dependency>

    <!-- Optional: a project that uses the means and filters needs no window or command line. -->
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version><optional>true</optional></dependency>
    <dependency><groupId>org.apache.pdfbox</groupId><artifactId>pdfbox</artifactId><version>3.0.8</version><optional>true</optional></dependency>
    <dependency><groupId>org.openjfx</groupId><artifactId>javafx-controls</artifactId><version>21.0.12</version><optional>true</optional></dependency>
    <dependency><groupId>org.controlsfx</groupId><artifactId>controlsfx</artifactId><version>11.2.2</version><optional>true</optional></dependency>
    <dependency><groupId>io.github.mkpaz</groupId><artifactId>atlantafx-base</artifactId><version>2.0.1</version><optional>true</optional></dependency>
    <dependency><groupId>org.kordamp.ikonli</groupId><artifactId>ikonli-javafx</artifactId><version>12.4.0</version><optional>true</optional></dependency>
    <dependency><groupId>org.kordamp.ikonli</groupId><artifactId>ikonli-feather-pack</artifactId><version>12.4.0</version><optional>true</optional></dependency>
    <dependency><groupId>org.commonmark</groupId><artifactId>commonmark-ext-gfm-tables</artifactId><version>0.33.0</version><optional>true</optional></dependency>

    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
    <dependency><groupId>org.ejml</groupId><artifactId>ejml-simple</artifactId><version>0.46.1</version><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    <dependency><groupId>org.testfx</groupId><artifactId>testfx-junit5</artifactId><version>4.0.18</version><scope>test</scope></dependency>
    <dependency><groupId>org.testfx</groupId><artifactId>openjfx-monocle</artifactId><version>17.0.10</version><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.0</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes><exclude>**/version.txt</exclude></excludes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
        <includes><include>**/version.txt</include></includes>
      </resource>
    </resources>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <!-- Sources and Javadoc are made in the install phase, so that package and verify stay quick. -->
      <plugin>
        <artifactId>maven-source-plugin</artifactId><version>3.3.1</version>
        <executions>
          <execution><phase>install</phase><goals><goal>jar-no-fork</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId><version>3.11.3</version>
        <configuration>
          <doclint>all,-missing</doclint>
          <quiet>true</quiet>
          <legacyMode>true</legacyMode>
          <excludePackageNames>org.ellipsa.cli:org.ellipsa.cli.*:org.ellipsa.viewer:*.internal:*.internal.*</excludePackageNames>
          <bottom>Ellipsa is research software, not a medical device.</bottom>
        </configuration>
        <executions>
          <execution><phase>install</phase><goals><goal>jar</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId><version>3.1.4</version>
        <executions>
          <!-- The default execution would run before those two. -->
          <execution><id>default-install</id><phase>none</phase></execution>
          <execution><id>with-documentation</id><phase>install</phase><goals><goal>install</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId><version>3.6.1</version>
        <executions>
          <execution>
            <id>benchmarks</id>
            <goals><goal>add-test-source</goal></goals>
            <configuration><sources><source>src/benchmark/java</source></sources></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version>
        <configuration>
          <compilerArgs>
            <arg>-Xlint:all,-processing,-serial,-classfile,-path,-options</arg>
            <arg>-XDcompilePolicy=simple</arg>
            <arg>--should-stop=ifError=FLOW</arg>
            <!-- Plain concatenation starts faster than its invokedynamic form. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
          <annotationProcessorPaths>
            <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
            <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
          </annotationProcessorPaths>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <proc>none</proc>
              <compilerArgs combine.children="append">
                <arg>${warnings}</arg>
                <arg>${errorprone.main}</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>${warnings}</arg>
                <arg>${errorprone.test}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version>
        <configuration>
          <argLine>-Xmx2g -XX:+UseParallelGC</argLine>
          <environmentVariables><LC_ALL>C.UTF-8</LC_ALL></environmentVariables>
          <systemPropertyVariables>
            <ellipsa.data>${ellipsa.data}</ellipsa.data>
            <ellipsa.logs>${project.build.directory}/test-logs</ellipsa.logs>
            <java.awt.headless>true</java.awt.headless>
            <testfx.robot>glass</testfx.robot>
            <testfx.headless>true</testfx.headless>
            <prism.order>sw</prism.order>
            <glass.platform>Monocle</glass.platform>
            <monocle.platform>Headless</monocle.platform>
            <headless.geometry>1920x1200-32</headless.geometry>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId><version>3.4.2</version>
        <configuration>
          <archive>
            <manifestEntries><Automatic-Module-Name>org.ellipsa</Automatic-Module-Name></manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>org.openjfx</excludeGroupIds>
              <outputDirectory>${ellipsa.home}/lib</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>javafx</id>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <includeGroupIds>org.openjfx</includeGroupIds>
              <outputDirectory>${ellipsa.home}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId><version>3.1.0</version>
        <executions>
          <execution>
            <id>launcher</id>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target xmlns:unless="ant:unless">
                <copy todir="${ellipsa.home}"><fileset dir="src/main/dist"/></copy>
                <copy todir="${ellipsa.home}/sample-data"><fileset dir="sample-data" erroronmissingdir="false"/></copy>
                <copy todir="${ellipsa.home}"><fileset dir="." includes="docs/**,README.md,CHANGELOG.md,CITATION.cff,LICENSE"/></copy>
                <copy file="${project.build.directory}/${project.build.finalName}.jar" tofile="${ellipsa.home}/lib/ellipsa.jar"/>
                <chmod perm="755"><fileset dir="${ellipsa.home}" includes="bin/ellipsa,lib/archive-classes"/></chmod>
                <delete file="${ellipsa.home}/lib/classes.jsa"/>
                <exec executable="${ellipsa.home}/lib/archive-classes" osfamily="unix" unless:set="quick"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.openjfx</groupId><artifactId>javafx-maven-plugin</artifactId><version>0.0.8</version>
        <configuration>
          <mainClass>org.ellipsa.cli.Main</mainClass>
          <options>
            <option>@${project.basedir}/src/main/dist/lib/jvm.options</option>
            <option>-Dellipsa.home=${project.basedir}</option>
          </options>
        </configuration>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.11.0</version>
        <configuration>
          <java>
            <includes><include>src/**/*.java</include></includes>
            <googleJavaFormat><version>1.28.0</version></googleJavaFormat>
          </java>
        </configuration>
        <executions>
          <execution><goals><goal>check</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId><version>3.6.0</version>
        <dependencies>
          <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
        </dependencies>
        <configuration>
          <configLocation>.mvn/checkstyle.xml</configLocation>
          <sourceDirectories><sourceDirectory>src</sourceDirectory></sourceDirectories>
          <consoleOutput>true</consoleOutput>
        </configuration>
        <executions>
          <execution><goals><goal>check</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- -Dquick: compile and test without the static checks, for the edit-run loop. -->
      <id>quick</id>
      <activation><property><name>quick</name></property></activation>
      <properties>
        <errorprone.main>-g</errorprone.main>
        <errorprone.test>-g</errorprone.test>
        <warnings>-nowarn</warnings>
        <spotless.check.skip>true</spotless.check.skip>
        <checkstyle.skip>true</checkstyle.skip>
      </properties>
    </profile>
  </profiles>
</project>
