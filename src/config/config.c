#include "config/config.h"

#include <errno.h>
#include <fnmatch.h>
#include <grp.h>
#include <string.h>

#include "base/spelling.h"
#include "base/text.h"
#include "config/place-keys.h"
#include "system/file.h"
#include "system/log.h"
#include "system/names.h"

#define LIST_SEPARATORS " \t,;\"'"

static bool set_interfaces(Config *config, char *value, Problem *problem) {
    for (char *word; (word = strsep(&value, LIST_SEPARATORS));) {
        if (*word == '!')
            return fail(problem, "'%.40s': a pattern cannot exclude; list the interfaces to use",
                        word);
        if (*word == '\0')
            continue;
        config->interfaces = grow(config->interfaces, config->n_interfaces, sizeof(char *));
        config->interfaces[config->n_interfaces++] = must(strdup(word));
    }
    return true;
}

static bool set_languages(Config *config, char *value, Problem *problem) {
    for (char *word; (word = strsep(&value, LIST_SEPARATORS ":"));) {
        Language language;
        if (*word == '\0')
            continue;
        if (!language_parse_typed(&language, word, problem))
            return false;
        config->languages = grow(config->languages, config->n_languages, sizeof language);
        config->languages[config->n_languages++] = language;
    }
    return true;
}

static bool set_read_group(Config *config, char *value, Problem *problem) {
    const struct group *group = getgrnam(value);
    if (!group && (strlen(value) > 9 || !bytes_consist_of(bytes_of_text(value), TEXT_DIGITS)))
        return fail(problem, "there is no group '%.40s'", value);
    config->restricted = true;
    config->read_group = group ? group->gr_gid : (gid_t)strtoul(value, NULL, 10);
    return true;
}

static bool set_use(Config *config, char *value, Problem *problem) {
    static const char *const choices[] = { "fallback", "override" };
    int choice = spelling_choose(value, choices, COUNT(choices), problem);
    config->manual_overrides = choice == 1;
    return choice >= 0;
}

static bool set_dhcp(Config *config, char *value, Problem *problem) {
    static const char *const choices[] = { "yes", "no", "true", "false", "on", "off", "1", "0" };
    int choice = spelling_choose(value, choices, COUNT(choices), problem);
    config->no_dhcp = choice % 2 == 1;
    return choice >= 0;
}

static bool set_lldp(Config *config, char *value, Problem *problem) {
    static const char *const choices[] = {
        [LLDP_LISTEN] = "listen", [LLDP_NO] = "no", [LLDP_ANNOUNCE] = "announce"
    };
    int choice = spelling_choose(value, choices, COUNT(choices), problem);
    config->lldp = choice < 0 ? LLDP_NO : (LldpMode)choice;
    return choice >= 0;
}

static const struct {
    const char *section, *key;
    bool (*set)(Config *config, char *value, Problem *problem);
} keys[] = {
    { "Manual", "Use", set_use },
    { "Daemon", "Interfaces", set_interfaces },
    { "Daemon", "Language", set_languages },
    { "Daemon", "ReadGroup", set_read_group },
    { "Probe", "Dhcp", set_dhcp },
    { "Probe", "Lldp", set_lldp },
};

typedef struct Loader {
    Config config;
    PlaceKeys manual;
    char *values[COUNT(keys)];
} Loader;

static bool set_once(Loader *loader, size_t key, const char *text, Problem *problem) {
    AUTO_FREE char *copy = must(strdup(text));
    /* Outside an address, "#1" is a comment like any other. */
    copy[strcspn(copy, "#")] = '\0';
    char *value = keyfile_trim(copy);
    if (*value == '\0' || text_equal(loader->values[key], value))
        return true;
    if (loader->values[key])
        return fail(problem, "given twice, with different values");
    loader->values[key] = must(strdup(value));
    return keys[key].set(&loader->config, value, problem);
}

static bool on_setting(void *userdata, const Setting *setting, Problem *problem) {
    Loader *loader = userdata;
    Spelling section = { .word = setting->section }, key = { .word = setting->key };
    const char *home = NULL;
    bool known_section = false;

    for (size_t i = 0; i < COUNT(keys); i++) {
        bool here = spelling_matches(&section, keys[i].section);
        known_section |= here;
        if (here && spelling_matches(&key, keys[i].key))
            return set_once(loader, i, setting->value, problem);
        if (strcasecmp(setting->key, keys[i].key) == 0)
            home = keys[i].section;
    }
    if (*setting->section && !known_section)
        return spelling_fail(&section, "section", problem);

    bool manual = strcasecmp(setting->section, "Manual") == 0;
    if (manual && !key.nearest && (!home || strcasecmp(setting->key, "Language") == 0))
        return place_keys_set(&loader->manual, setting, problem);
    if (!home && !manual &&
        place_keys_set(&loader->manual, &(Setting){ .key = setting->key, .value = "" }, problem))
        home = "Manual";
    return home ? fail(problem, "this key belongs under [%s]", home)
                : spelling_fail(&key, "key", problem);
}

static bool encode_manual(const Place *place, Content content, Writer *writer, Problem *problem) {
    if (!place_has(place, content))
        return true;
    *writer = (Writer){ .data = must(malloc(OPTION_SIZE_MAX)), .capacity = OPTION_SIZE_MAX };
    return place_encode(place, content, writer, problem);
}

static bool finish_manual(Loader *loader, Problem *problem) {
    Config *config = &loader->config;
    if (!place_keys_finish(&loader->manual, problem) ||
        !encode_manual(&loader->manual.place, CONTENT_CIVIC, &config->manual_civic, problem) ||
        !encode_manual(&loader->manual.place, CONTENT_CIRCLE, &config->manual_circle, problem))
        return false;
    bool empty = config->manual_civic.size + config->manual_circle.size == 0;
    return !(empty && config->manual_overrides) ||
           fail(problem, "Use=override needs an address or coordinates");
}

bool config_parse(const char *name, Bytes contents, Config *config, Problem *problem) {
    Loader loader = { .manual.place = PLACE_EMPTY };
    bool parsed =
        keyfile_parse(name, contents, on_setting, &loader, problem) &&
        (finish_manual(&loader, problem) || fail(problem, "%s: [Manual]: %s", name, problem->text));
    place_clear(&loader.manual.place);
    for (size_t i = 0; i < COUNT(keys); i++)
        free(loader.values[i]);

    config_clear(parsed ? config : &loader.config);
    if (parsed)
        *config = loader.config;
    return parsed;
}

bool config_load(const char *path, Config *config, Problem *problem) {
    AUTO_CONTENTS Contents contents = { 0 };
    int r = file_read(path, KEYFILE_SIZE_MAX, &contents);
    if (r == -EFBIG)
        return fail(problem, "%s: the file is larger than %zu bytes", path, KEYFILE_SIZE_MAX);
    if (r < 0 && !(r == -ENOENT && text_equal(path, CONFIG_FILE)))
        return fail(problem, "%s: %s", path, strerror(-r));
    return config_parse(path, contents_bytes(&contents), config, problem);
}

bool config_reload(Config *config) {
    Problem problem;
    bool loaded = config_load(CONFIG_FILE, config, &problem);
    if (!loaded)
        log_at(LOG_ERR, "Keeping the running configuration: %s", problem.text);
    return loaded;
}

void config_clear(Config *config) {
    for (size_t i = 0; i < config->n_interfaces; i++)
        free(config->interfaces[i]);
    free(config->interfaces);
    free(config->languages);
    free(config->manual_civic.data);
    free(config->manual_circle.data);
    *config = (Config){ 0 };
}

int config_rank(const Config *config, const Link *link) {
    if (config->n_interfaces == 0)
        return link->leads == LEADS_OUTSIDE ? 0 : -1;
    for (size_t i = 0; i < config->n_interfaces; i++) {
        const char *pattern = config->interfaces[i];
        bool by_name = fnmatch(pattern, link->name, 0) == 0;
        /* A tunnel or a guest's link has to be named: neither "*" nor its bridge's name does that.
         */
        if (link->leads != LEADS_OUTSIDE
                ? by_name && !strchr("*?", *pattern)
                : by_name || (link->master[0] && fnmatch(pattern, link->master, 0) == 0))
            return (int)i;
    }
    return -1;
}
