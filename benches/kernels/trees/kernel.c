#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    uint32_t value;
    struct Node *left, *right;
} Node;

static Node *build(uint32_t levels)
{
    Node *node = malloc(sizeof *node);
    node->value = levels;
    node->left = levels > 0 ? build(levels - 1) : NULL;
    node->right = levels > 0 ? build(levels - 1) : NULL;
    return node;
}

static uint32_t sum(const Node *node)
{
    return node ? node->value + sum(node->left) + sum(node->right) : 0;
}

static void destroy(Node *node)
{
    if (node) {
        destroy(node->left);
        destroy(node->right);
        free(node);
    }
}

int main(void)
{
    uint32_t total = 0;
    for (int round = 0; round < 800; round++) {
        Node *tree = build(12);
        total += sum(tree);
        destroy(tree);
    }
    printf("%" PRIu32 "\n", total);
}
